package dev.codeloop.shared.operation;

import dev.codeloop.shared.artifact.CoverageRecord;
import dev.codeloop.shared.artifact.RunFile;
import dev.codeloop.shared.artifact.StepStatus;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.artifact.TreeRecord;
import dev.codeloop.shared.checklist.Prover;
import dev.codeloop.shared.diagnose.Diagnosis;
import dev.codeloop.shared.diagnose.Issue;
import dev.codeloop.shared.diagnose.inherited.BaseLint;
import dev.codeloop.shared.diagnose.inherited.BaseResults;
import dev.codeloop.shared.diagnose.inherited.Labels;
import dev.codeloop.shared.diagnose.inherited.NewFindings;
import dev.codeloop.shared.gate.Facts;
import dev.codeloop.shared.gate.Policy;
import dev.codeloop.shared.image.visual.UiEvidence;
import dev.codeloop.shared.integrity.Audit;
import dev.codeloop.shared.integrity.Integrity;
import dev.codeloop.shared.integrity.TestChanges;
import dev.codeloop.shared.integrity.replay.Mixture;
import dev.codeloop.shared.integrity.replay.Replay;
import dev.codeloop.shared.integrity.replay.Replayer;
import dev.codeloop.shared.integrity.replay.Scope;
import dev.codeloop.shared.integrity.sign.Signs;
import dev.codeloop.shared.project.change.BaseTree;
import dev.codeloop.shared.project.change.ChangeRecord;
import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.report.coverage.ChangedCoverage;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.workspace.Validity;
import dev.codeloop.shared.workspace.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers the facts that the gate judges: from the run, from the files as they are now, and from replays. */
final class Examiner {
    private final Invocation call;
    private final StoredRun run;
    private final Policy policy;
    private final TreeRecord recorded;
    private final Workspace workspace;
    private final Replayer replayer;

    Examiner(Invocation call, StoredRun run, Policy policy) {
        this.call = call;
        this.run = run;
        this.policy = policy;
        this.recorded = run.tree();
        this.workspace = call.workspace();
        this.replayer = new Replayer(workspace, call.cancellation(), call.events(), run.manifest());
    }

    /** @param bases the one that the change is measured against, then any that it must stand up to as well */
    Facts facts(GateCheck.Request request, List<BaseTree> bases, Map<String, String> waivers) {
        boolean fresh = workspace.validity(run).holds();
        var changes = bases.stream()
                .map(base -> workspace.changes(base, recorded.leftBehind()))
                .toList();
        changes.forEach(PartialCheckout::requireEnough);
        if (fresh && !changes.isEmpty()) TestChanges.in(changes.get(0)).addTo(run);
        var checklists = Checklists.read(request, policy, call.project(), changes);
        var integrity = changes.stream()
                .map(found -> new Audit(found, call.store(), run, replayer)
                        .carryOut(fresh)
                        .plus(Signs.in(found, checklists.paths())))
                .reduce(Integrity::plus);
        var lintNews = fresh && run.steps().stream().anyMatch(policy::objectsTo)
                ? changes.stream().map(this::lintNews).reduce(Facts.LintNews::plus)
                : Optional.<Facts.LintNews>empty();
        var coverage = changes.stream()
                .map(found -> coverage(found, fresh))
                .min(Comparator.comparing(
                                (ChangedCoverage found) -> found.unmeasured().isEmpty())
                        .thenComparingDouble(ChangedCoverage::share));
        return new Facts(
                run.steps(),
                run.manifest().selection(),
                run.manifest().imported(),
                diagnosis(lintNews, fresh && changes.size() == 1 ? Optional.of(changes.get(0)) : Optional.empty())
                        .issues(),
                validityAtTheEnd(),
                null,
                PartialCheckout.testFilesLeftOut(workspace.tree()),
                MetricHistory.references(
                        call.store(), run, policy, bases.stream().findFirst().map(BaseTree::base)),
                integrity
                        .map(found -> found.waiving(policy.waivers()).waiving(waivers))
                        .orElse(null),
                lintNews.orElse(null),
                coverage.orElse(null),
                checklists.items().isEmpty()
                        ? List.of()
                        : checklists.items().stream()
                                .map(new Prover(run)::judge)
                                .toList(),
                UiEvidence.gather(call.project(), run, changes));
    }

    /** A replay can take minutes, in which the files may be edited. */
    private Validity validityAtTheEnd() {
        return (replayer.hasRun() && workspace.mayBeOutdated() ? workspace.reread() : workspace).validity(run);
    }

    private Facts.LintNews lintNews(ChangeSet changes) {
        var known = new BaseResults(call.project(), changes, run.manifest());
        var base = changes.files().isEmpty()
                ? BaseResults.lintOf(run.steps(), run.findings())
                : workspace.inputs().conditions().flatMap(known::lintUnder).orElseGet(() -> replayLint(changes, known));
        return new Facts.LintNews(NewFindings.among(run.findings(), base, changes), base.failedSteps());
    }

    /** Where the base cannot be linted it has no findings, so all count as new. */
    private BaseLint replayLint(ChangeSet changes, BaseResults known) {
        var replay = replayer.run("the linters on the base", Mixture.ofBase(changes), Scope.LINT);
        var lints = replay.checks().stream()
                .filter(check -> check.kind() == StepKind.LINT)
                .toList();
        var lint = new BaseLint(
                replay.findings(),
                lints.stream()
                        .filter(check -> check.status() == StepStatus.FAIL)
                        .map(Replay.Check::id)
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
    private Diagnosis diagnosis(Optional<Facts.LintNews> lintNews, Optional<ChangeSet> changes) {
        var stored = Labels.latest(run);
        var known = changes.filter(this::hasAnotherBaseThanTheRun)
                .map(found -> relabelled(stored, found))
                .orElse(stored);
        var labelled =
                lintNews.map(news -> Labels.ofLint(known, news.findings())).orElse(known);
        if (!labelled.equals(stored)) run.directory().append(Labels.KIND, labelled);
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
        return Labels.fromKnown(
                new Diagnosis(diagnosis.total(), unlabelled),
                run.findings(),
                changes,
                new BaseResults(call.project(), changes, run.manifest()));
    }

    /** A run that did not know of the bar measured nothing, so the tests are run once more, in a copy. */
    private ChangedCoverage coverage(ChangeSet changes, boolean fresh) {
        var stored = run.readIfPresent(RunFile.COVERAGE, CoverageRecord.class)
                .map(CoverageRecord::files)
                .orElse(List.of());
        var coverage = ChangedCoverage.of(changes, stored, policy.coverage());
        boolean worthARun = fresh
                && policy.coverage().isSet()
                && !coverage.unmeasured().isEmpty()
                && run.manifest().selection().coversEverything()
                && !run.manifest().imported()
                && run.steps().stream()
                        .allMatch(step -> step.kind() == StepKind.LINT || step.status() == StepStatus.PASS);
        if (!worthARun) return coverage;
        var measured = replayer.run("the tests, for their coverage", Mixture.ofWorkingTree(changes), Scope.COVERAGE)
                .coverage();
        return ChangedCoverage.of(
                changes, Stream.concat(stored.stream(), measured.stream()).toList(), policy.coverage());
    }
}
