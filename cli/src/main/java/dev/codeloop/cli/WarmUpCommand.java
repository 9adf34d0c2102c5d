package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.startup.ClassArchive;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code codeloop warm-up}. */
@Command(name = WarmUpCommand.NAME, description = "Make the class-data archive for a quick start now, as for an image.")
final class WarmUpCommand implements Subcommand {
    static final String NAME = "warm-up";

    record Made(String archive) implements Versioned {}

    /** Every command takes it, and this one has no use for it. */
    @Option(names = "--project", hidden = true)
    @Nullable
    String project;

    @Option(names = "--json", description = "Print the archive's path as JSON.")
    boolean json;

    /** For the end of a process, when it competes with no check. A CI job would be over before it gained anything. */
    static void startIfDue(String[] finished, Environment environment) {
        if (List.of(finished).indexOf(NAME) == 0 || environment.get("CI").isPresent()) return;
        var archive = ClassArchive.ofProcess().orElse(null);
        if (archive == null || archive.isInUse() || !archive.claimAttempt()) return;
        try {
            Detached.start(Main.class, List.of(NAME), environment, archive.log());
        } catch (Problem notStarted) {
            // The next start is slower, and no less right.
        }
    }

    @Override
    public ExitCode execute(Session session) {
        var archive = ClassArchive.ofProcess()
                .orElseThrow(() -> new Problem(
                        Problem.Code.BAD_USAGE,
                        "this start of CodeLoop uses no class-data archive",
                        "run bin/codeloop on Linux or macOS, with CODELOOP_CLASS_ARCHIVE unset and no Java agent"));
        archive.make(TrainingRun.class, session.environment(), session.cancellation());
        session.out().println(json ? Json.pretty(new Made(archive.file().toString())) : "Wrote " + archive.file());
        return ExitCode.OK;
    }
}
