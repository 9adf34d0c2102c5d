package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.coverage.MeasuredSources;
import dev.codeloop.shared.engine.diagnose.Diagnoser;
import dev.codeloop.shared.engine.diagnose.DiagnosisInput;
import dev.codeloop.shared.engine.preexisting.BaseResults;
import dev.codeloop.shared.engine.preexisting.PreexistingIssues;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.run.CoverageCounts;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.RunWriter;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.run.TestName;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Stores what the steps found, diagnoses it, and gives the run its verdict. */
record RunFinisher(Workspace workspace, RunWriter run) {
    static final String NO_TEST_SELECTED = "none of its tests is in this run";

    /**
     * @param measured whether coverage was collected on purpose, so that a file missing from it counts as not covered
     * @param footprint creates the run's footprint; called after the steps are stored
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
                .map(outcome -> outcome.markingFlaky(test -> contradicted.containsKey(TestName.of(test))))
                .toList();
        var steps = passingUnitsWithoutTests(
                outcomes.stream().map(StepOutcome::step).toList(), tree, selection);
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
        // If the base cannot be read, the run stores no description of its change. The gate reports that problem.
        var changes = Workspace.ifReadable(() -> base.map(chosen -> {
            var change = workspace.changes(chosen, tree.leftBehind());
            run.write(RunFile.CHANGES, change.toRecord(redactor::redact));
            return change;
        }));
        var evidence = new DiagnosisInput(
                run.directory().load(), tests, findings, tree, changedFiles(workspace.tree(), changes), contradicted);
        var diagnosis = Diagnoser.diagnose(evidence, project.root(), redactor::redact);
        run.write(
                RunFile.DIAGNOSIS,
                changes.filter(change -> !begun.imported())
                        .map(change -> PreexistingIssues.fromStoredResults(
                                diagnosis, findings, change, new BaseResults(project, change, begun)))
                        .orElse(diagnosis));
        var verdict = RunVerdict.of(steps, tree.changedDuringRun(), selection);
        return run.finish(
                verdict.status(), verdict.summary() + (evidence.run().manifest().imported() ? " (imported)" : ""));
    }

    /**
     * Passes the test step of a unit that has no test files, or none selected by this run, so that it does not make a
     * monorepo's run inconclusive.
     */
    private static List<StepRecord> passingUnitsWithoutTests(
            List<StepRecord> steps, TreeRecord tree, Selection selection) {
        if (TestCounts.ofSteps(steps).executed() == 0 && !selection.affected() && selection.shard() == null)
            return steps;
        return steps.stream()
                .map(step -> {
                    if (selection.picksTests() && step.cause() == StepVerdict.Cause.NO_TESTS)
                        return step.judged(StepVerdict.of(
                                StepStatus.PASS,
                                selection.testFilter() != null ? "no test here matches the filter" : NO_TEST_SELECTED));
                    return UnitsWithoutTests.hasNoTestFiles(
                                    step, steps, tree.files().keySet())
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

    /**
     * The files changed since the last passing run, or else since the base. A new failure most likely comes from one of
     * them.
     */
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
