package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Plays one case in a folder of its own, and asks CodeLoop about the outcome. */
final class Trial {
    private final Case subject;
    private final TestProject project;
    private final Cli cli;
    private final boolean records;
    private final List<String> failures = new ArrayList<>();

    /** @param records whether to write the case's {@link Recording} */
    Trial(Case subject, Path program, Path folder, boolean records) {
        this.subject = subject;
        this.records = records;
        project = TestProject.at(folder.resolve("project"));
        cli = new Cli(program, project.root(), folder);
    }

    Outcome run() {
        subject.links().forEach(this::link);
        subject.play(project, this::perform);
        try {
            var verify = cli.json("verify", "--gate");
            if (records && failures.isEmpty())
                new Recorder(subject, project.root(), cli.environment())
                        .record(verify)
                        .writeTo(subject.recordingFile());
            var outcome = Outcome.judge(subject, Observation.of(verify, verify.path("gate")));
            if (failures.isEmpty() || outcome.verdict() == Outcome.Verdict.INVALID) return outcome;
        } catch (Cli.Failure e) {
            failures.add(String.valueOf(e.getMessage()));
        }
        return Outcome.unanswered(subject, String.join(" | ", failures));
    }

    /** Links entry by entry, so that a cache written to the folder stays out of the shared tools. */
    private void link(String folder, String tool) {
        var source = Tools.home().resolve(tool);
        if (!Files.isDirectory(source))
            throw new Problem(Problem.Code.BAD_USAGE, source + " is missing", "run .ci/install-tools");
        try (var entries = Files.list(source)) {
            entries.filter(entry -> !entry.getFileName().toString().matches("\\.(cache|vite.*)"))
                    .forEach(entry -> project.link(folder + "/" + entry.getFileName(), entry));
        } catch (IOException e) {
            throw Problem.io("read", source, e);
        }
    }

    private void perform(Step.Event event) {
        try {
            switch (event) {
                case BRANCH -> project.git("checkout", "-q", "-b", "work");
                case COMMIT -> project.commit();
                case HOOK_START -> cli.startSession();
                case VERIFY -> cli.json("verify");
            }
        } catch (Cli.Failure e) {
            failures.add(String.valueOf(e.getMessage()));
        }
    }
}
