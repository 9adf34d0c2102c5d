package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.checklist.ChecklistChecker;
import dev.codeloop.shared.engine.coverage.ChangedLines;
import dev.codeloop.shared.engine.gate.GateFacts;
import dev.codeloop.shared.engine.gate.Policy;
import dev.codeloop.shared.engine.preexisting.BaseLint;
import dev.codeloop.shared.engine.preexisting.BaseResults;
import dev.codeloop.shared.engine.preexisting.NewFindings;
import dev.codeloop.shared.engine.preexisting.PreexistingIssues;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.ScratchTreeRunner;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.engine.workspace.Validity;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import dev.codeloop.shared.evidence.run.CoverageRecord;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TreeRecord;
import dev.codeloop.shared.evidence.verdict.ChangedCoverage;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import dev.codeloop.shared.integrity.audit.IntegrityAudit;
import dev.codeloop.shared.integrity.audit.RunFactsReader;
import dev.codeloop.shared.integrity.change.TestChangeFinder;
import dev.codeloop.shared.integrity.sign.Signs;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.ui.visual.UiEvidence;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the facts that the gate judges: from the run, from the files as they are now, and from replays. */
final class GateFactsCollector {
    private final Invocation call;
    private final StoredRun run;
    private final Policy policy;
    private final TreeRecord recorded;
    private final Workspace workspace;
    private final ScratchTreeRunner scratchTrees;

    GateFactsCollector(Invocation call, StoredRun run, Policy policy) {
        this.call = call;
        this.run = run;
        this.policy = policy;
        this.recorded = run.tree();
        this.workspace = call.workspace();
        this.scratchTrees = new ScratchTreeRunner(workspace, call.cancellation(), call.events(), run.manifest());
    }

    /** @param bases first the one that the change is measured against, then any others that it must also pass against */
    GateFacts facts(GateCheck.Request request, List<BaseTree> bases, Map<String, String> waivers) {
        boolean fresh = workspace.validity(run).holds();
        var changes = bases.stream()
                .map(base -> workspace.changes(base, recorded.leftBehind()))
                .toList();
        changes.forEach(PartialCheckout::requireEnough);
        if (fresh && !changes.isEmpty()) TestChangeFinder.in(changes.get(0)).addTo(run);
        var checklists = Checklists.read(request, policy, call.project(), changes);
        var integrity = changes.stream()
                .map(found -> IntegrityAudit.judge(
                                found,
                                RunFactsReader.read(
                                        call.store(), run, found.base().base(), fresh),
                                scratchTrees)
                        .plus(Signs.in(found, checklists.paths())))
                .reduce(IntegrityResult::plus);
        var lintComparison = fresh && run.steps().stream().anyMatch(policy::failsLint)
                ? changes.stream().map(this::lintComparison).reduce(GateFacts.LintComparison::plus)
                : Optional.<GateFacts.LintComparison>empty();
        var coverage = changes.stream()
                .map(found -> coverage(found, fresh))
                .min(Comparator.comparing(
                                (ChangedCoverage found) -> found.unmeasured().isEmpty())
                        .thenComparingDouble(ChangedCoverage::share));
        scratchTrees.log().addTo(run);
        return new GateFacts(
                run.steps(),
                run.manifest().selection(),
                run.manifest().imported(),
                diagnosis(lintComparison, fresh && changes.size() == 1 ? Optional.of(changes.get(0)) : Optional.empty())
                        .issues(),
                validityAtTheEnd(),
                null,
                PartialCheckout.testFilesLeftOut(workspace.tree()),
                MetricHistory.references(
                        call.store(), run, policy, bases.stream().findFirst().map(BaseTree::base)),
                integrity
                        .map(found -> found.waiving(policy.waivers()).waiving(waivers))
                        .orElse(null),
                lintComparison.orElse(null),
                coverage.orElse(null),
                checklists.items().isEmpty()
                        ? List.of()
                        : checklists.items().stream()
                                .map(new ChecklistChecker(run)::judge)
                                .toList(),
                UiEvidence.gather(call.project(), run, changes));
    }

    /** A replay can take minutes, in which the files may be edited. */
    private Validity validityAtTheEnd() {
        return (scratchTrees.hasRun() && workspace.mayBeOutdated() ? workspace.reread() : workspace).validity(run);
    }

    private GateFacts.LintComparison lintComparison(ChangeSet changes) {
        var known = new BaseResults(call.project(), changes, run.manifest());
        var base = changes.files().isEmpty()
                ? BaseResults.lintOf(run.steps(), run.findings())
                : workspace.inputs().conditions().flatMap(known::lintUnder).orElseGet(() -> replayLint(changes, known));
        return new GateFacts.LintComparison(NewFindings.among(run.findings(), base, changes), base.failedSteps());
    }

    /** If the base cannot be linted, every finding counts as new. */
    private BaseLint replayLint(ChangeSet changes, BaseResults known) {
        var replay = scratchTrees.run("the linters on the base", TreeOverlay.ofBase(changes), ReplayScope.LINT);
        var lints = replay.steps().stream()
                .filter(check -> check.kind() == StepKind.LINT)
                .toList();
        var lint = new BaseLint(
                replay.findings(),
                lints.stream()
                        .filter(check -> check.status() == StepStatus.FAIL)
                        .map(ReplayOutcome.StepResult::id)
                        .toList());
        if (!lints.isEmpty()
                && lints.stream()
                        .allMatch(check -> check.status() == StepStatus.PASS || check.status() == StepStatus.FAIL))
            known.keep(lint);
        return lint;
    }

    /**
     * What the gate has learnt about the base is added to the run, for {@code diagnose}.
     *
     * @param changes present where the evidence is current, and there is just one base
     */
    private Diagnosis diagnosis(Optional<GateFacts.LintComparison> lintComparison, Optional<ChangeSet> changes) {
        var stored = Diagnosis.latestOf(run);
        var known = changes.filter(this::hasAnotherBaseThanTheRun)
                .map(found -> relabelled(stored, found))
                .orElse(stored);
        var labelled = lintComparison
                .map(comparison -> PreexistingIssues.ofLint(known, comparison.findings()))
                .orElse(known);
        if (!labelled.equals(stored)) run.directory().append(Diagnosis.LABELLED, labelled);
        return labelled;
    }

    private boolean hasAnotherBaseThanTheRun(ChangeSet changes) {
        return run.readIfPresent(RunFile.CHANGES, ChangeRecord.class)
                .filter(own -> !Objects.equals(
                        own.base().commit(), changes.base().base().commit()))
                .isPresent();
    }

    /** In a shallow clone the run's own base is HEAD, which has every fault of the change too. */
    private Diagnosis relabelled(Diagnosis diagnosis, ChangeSet changes) {
        var unlabelled = diagnosis.issues().stream()
                .map(issue -> new Issue(
                        issue.id(),
                        issue.category(),
                        issue.origin(),
                        issue.severity(),
                        issue.description(),
                        issue.file(),
                        issue.line(),
                        issue.repairTask(),
                        issue.affectedTests(),
                        issue.affectedCount(),
                        issue.rerun(),
                        issue.evidence(),
                        false))
                .toList();
        return PreexistingIssues.fromStoredResults(
                new Diagnosis(diagnosis.total(), unlabelled),
                run.findings(),
                changes,
                new BaseResults(call.project(), changes, run.manifest()));
    }

    /** A run made without a coverage threshold measured nothing, so the tests are then replayed to measure it. */
    private ChangedCoverage coverage(ChangeSet changes, boolean fresh) {
        var stored = run.readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                .map(CoverageRecord::files)
                .orElse(List.of());
        var coverage = ChangedLines.coverageOf(changes, stored, policy.coverage());
        boolean worthARun = fresh
                && policy.coverage().isSet()
                && !coverage.unmeasured().isEmpty()
                && run.manifest().selection().coversEverything()
                && !run.manifest().imported()
                && run.steps().stream()
                        .allMatch(step -> step.kind() == StepKind.LINT || step.status() == StepStatus.PASS);
        if (!worthARun) return coverage;
        var measured = scratchTrees
                .run("the tests, for their coverage", TreeOverlay.ofWorkingTree(changes), ReplayScope.COVERAGE)
                .coverage();
        return ChangedLines.coverageOf(
                changes, Stream.concat(stored.stream(), measured.stream()).toList(), policy.coverage());
    }
}
