package dev.codeloop.shared.verify;

import dev.codeloop.shared.artifact.CoverageCounts;
import dev.codeloop.shared.artifact.CoverageRecord;
import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.artifact.RunDirectory;
import dev.codeloop.shared.artifact.RunFile;
import dev.codeloop.shared.artifact.RunStatus;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.RunWriter;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StepRecord;
import dev.codeloop.shared.artifact.StepStatus;
import dev.codeloop.shared.artifact.StepVerdict;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.artifact.TestCounts;
import dev.codeloop.shared.artifact.TestName;
import dev.codeloop.shared.artifact.TreeRecord;
import dev.codeloop.shared.diagnose.Diagnoser;
import dev.codeloop.shared.diagnose.Evidence;
import dev.codeloop.shared.diagnose.inherited.BaseResults;
import dev.codeloop.shared.diagnose.inherited.Labels;
import dev.codeloop.shared.git.FileChange;
import dev.codeloop.shared.git.TreeSnapshot;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Redactor;
import dev.codeloop.shared.project.change.BaseTree;
import dev.codeloop.shared.project.change.ChangeRecord;
import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.project.change.ChangedFile;
import dev.codeloop.shared.report.Coverage;
import dev.codeloop.shared.report.coverage.MeasuredSources;
import dev.codeloop.shared.workspace.Footprint;
import dev.codeloop.shared.workspace.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Stores what the steps found, diagnoses it, and gives the run its verdict. */
record Conclusion(Workspace workspace, RunWriter run) {
    static final String NONE_WANTED = "none of its tests is in this run";

    /**
     * @param measured whether coverage was collected on purpose, so that a file which it lacks did not run
     * @param footprint makes it, once the steps are stored
     */
    StoredRun store(
            List<StepOutcome> reported,
            TreeRecord tree,
            Optional<BaseTree> base,
            boolean measured,
            Function<RunDirectory, Footprint> footprint) {
        var project = workspace.project();
        var begun = run.directory().load().manifest();
        var selection = begun.selection();
        var contradicted = FlakyHistory.contradicted(
                workspace,
                begun,
                tree,
                reported.stream().flatMap(outcome -> outcome.tests().stream()).toList());
        var outcomes = reported.stream()
                .map(outcome -> outcome.marking(test -> contradicted.containsKey(TestName.of(test))))
                .toList();
        var steps = withoutIdleUnits(outcomes.stream().map(StepOutcome::step).toList(), tree, selection);
        var tests =
                outcomes.stream().flatMap(outcome -> outcome.tests().stream()).toList();
        var findings = outcomes.stream()
                .flatMap(outcome -> outcome.findings().stream())
                .toList();
        run.write(RunFile.STEPS, steps);
        run.writeLines(RunFile.TESTS, tests);
        run.writeLines(RunFile.FINDINGS, findings);
        run.write(RunFile.TREE, tree);
        run.write(RunFile.FOOTPRINT, footprint.apply(run.directory()));
        var found = coverage(outcomes, project.root(), tree.files().keySet());
        var coverage = measured
                ? MeasuredSources.of(found, project.root(), tree.files().keySet())
                : found;
        if (!coverage.isEmpty())
            run.write(
                    RunFile.COVERAGE,
                    new CoverageRecord(
                            new CoverageCounts(coverage.linesCovered(), coverage.linesTotal()), coverage.files()));
        run.update(manifest -> manifest.withSteps(steps));

        var redactor = Redactor.of(workspace.environment());
        // A base that cannot be read leaves the run without a description of its change, and is the gate's to report.
        var changes = Workspace.ifReadable(() -> base.map(chosen -> {
            var change = workspace.changes(chosen, tree.leftBehind());
            run.write(RunFile.CHANGES, ChangeRecord.of(change, redactor::redact));
            return change;
        }));
        var evidence = new Evidence(
                run.directory().load(), tests, findings, tree, changedFiles(workspace.tree(), changes), contradicted);
        var diagnosis = Diagnoser.diagnose(evidence, project.root(), redactor::redact);
        run.write(
                RunFile.DIAGNOSIS,
                changes.filter(change -> !begun.imported())
                        .map(change ->
                                Labels.fromKnown(diagnosis, findings, change, new BaseResults(project, change, begun)))
                        .orElse(diagnosis));
        var verdict = RunVerdict.of(steps, tree.changedDuringRun(), selection);
        return run.finish(
                verdict.status(), verdict.summary() + (evidence.run().manifest().imported() ? " (imported)" : ""));
    }

    /** A part of a monorepo that has no test file, or none that a filter picks, takes nothing from the tests of the others. */
    private static List<StepRecord> withoutIdleUnits(List<StepRecord> steps, TreeRecord tree, Selection selection) {
        if (TestCounts.ofSteps(steps).executed() == 0 && !selection.affected() && selection.shard() == null)
            return steps;
        return steps.stream()
                .map(step -> {
                    if (selection.picksTests() && step.cause() == StepVerdict.Cause.NO_TESTS)
                        return step.judged(StepVerdict.of(
                                StepStatus.PASS,
                                selection.testFilter() != null ? "no test here matches the filter" : NONE_WANTED));
                    return IdleUnits.isIdle(step, steps, tree.files().keySet())
                            ? step.judged(StepVerdict.of(StepStatus.PASS, "there is no test here"))
                            : step;
                })
                .toList();
    }

    static Coverage coverage(List<StepOutcome> outcomes, Path root, Set<String> files) {
        if (outcomes.stream().allMatch(outcome -> outcome.coverage().isEmpty())) return Coverage.NONE;
        var paths = new ReportedPaths(files);
        return Coverage.merge(outcomes.stream()
                .map(outcome -> CoveredFiles.resolve(
                        outcome.coverage(), root, paths, outcome.step().directory()))
                .toList());
    }

    /** What changed since the last passing run, or else since the base: where a new fault most likely is. */
    private List<String> changedFiles(TreeSnapshot tree, Optional<ChangeSet> sinceBase) {
        Predicate<Manifest> whole = manifest ->
                manifest.status() == RunStatus.PASS && manifest.selection().coversEverything();
        if (new RunStore(workspace.project())
                .recent(whole)
                .filter(passing ->
                        tree.hash().equals(passing.manifest().source().tree()))
                .isPresent()) return List.of();
        return earlierTree(whole)
                .map(passing -> tree.changesSince(passing.files()).stream()
                        .map(FileChange::path)
                        .toList())
                .or(() -> sinceBase.map(changes ->
                        changes.files().stream().map(ChangedFile::path).toList()))
                .orElse(List.of());
    }

    private Optional<TreeRecord> earlierTree(Predicate<Manifest> which) {
        try {
            return new RunStore(workspace.project()).recent(which).map(StoredRun::tree);
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }
}
