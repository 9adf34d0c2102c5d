package dev.codeloop.shared.operations.validate;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks that a stored run is intact. It finds damage and careless edits, but not a forgery that also rewrites the
 * hashes.
 */
public final class RunValidator {
    private static final List<RunFile> REQUIRED =
            List.of(RunFile.STEPS, RunFile.TESTS, RunFile.FINDINGS, RunFile.TREE, RunFile.DIAGNOSIS);

    private final StoredRun run;
    private final Set<String> faults = new LinkedHashSet<>();

    private RunValidator(StoredRun run) {
        this.run = run;
    }

    public static List<String> faultsOf(RunDirectory directory, Validation.Level level) {
        try {
            var validator = new RunValidator(directory.load());
            validator.checkPresence();
            if (level != Validation.Level.BASIC && validator.faults.isEmpty()) validator.checkContents();
            if (level == Validation.Level.STRICT && validator.faults.isEmpty()) validator.checkAgreement();
            return validator.faults.stream()
                    .map(fault -> Texts.clip(Texts.plain(fault), 300))
                    .toList();
        } catch (Problem damaged) {
            return List.of(withoutFolder(damaged, directory));
        }
    }

    private static String withoutFolder(Problem problem, RunDirectory directory) {
        return problem.message().replace(directory.shown() + "/", "");
    }

    private void checkPresence() {
        for (var file : run.manifest().files()) {
            var size = run.directory()
                    .ownFile(file.path())
                    .map(path -> path.toFile().length());
            if (size.isEmpty()) faults.add(file.path() + ": it is missing, or lies outside the run");
            else if (size.get() != file.bytes())
                faults.add(file.path() + ": it has " + Texts.count(size.get(), "byte") + ", not " + file.bytes());
        }
        if (!run.manifest().status().hasVerdict()) return;
        Stream.concat(
                        REQUIRED.stream().map(RunFile::path),
                        run.manifest().steps().stream().flatMap(step -> Stream.ofNullable(step.log())))
                .filter(path -> !run.lists(path))
                .forEach(path -> faults.add(path + ": the manifest does not list it"));
    }

    private void checkContents() {
        run.manifest().files().forEach(file -> attempt(() -> run.intactFile(file.path())));
        if (!run.manifest().status().hasVerdict()) return;
        Stream.<Runnable>of(
                        run::steps,
                        run::tests,
                        run::findings,
                        run::tree,
                        () -> run.read(RunFile.DIAGNOSIS, Diagnosis.class),
                        () -> run.readIfPresent(RunFile.CHANGES, ChangeRecord.class),
                        () -> run.readIfPresent(RunFile.COVERAGE, CoverageRecord.class),
                        () -> Screens.of(run),
                        () -> GateResult.latestOf(run))
                .forEach(this::attempt);
    }

    private void attempt(Runnable reading) {
        try {
            reading.run();
        } catch (Problem damaged) {
            faults.add(withoutFolder(damaged, run.directory()));
        }
    }

    private void checkAgreement() {
        var manifest = run.manifest();
        if (!manifest.status().hasVerdict()) {
            faults.add("it is " + Texts.label(manifest.status()) + ", and has no verdict");
            return;
        }
        run.directory().paths().stream()
                .filter(path -> !run.lists(path))
                .forEach(path -> faults.add(path + ": the manifest does not list it"));
        var steps = run.steps();
        if (!steps.equals(manifest.steps())) faults.add("manifest.json: its steps are not those of steps.json");
        var counted = TestCounts.of(run.tests().stream().map(RecordedTest::test).toList());
        if (!counted.equals(TestCounts.ofSteps(steps)))
            faults.add("tests.jsonl: it has " + counted.describe() + ", and the steps say "
                    + TestCounts.ofSteps(steps).describe());
        if (manifest.status() == RunStatus.PASS
                && (counted.executed() == 0 || steps.stream().anyMatch(step -> step.status() != StepStatus.PASS)))
            faults.add("manifest.json: it says pass, and the steps do not");
    }
}
