package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.checklist.Checklist;
import dev.codeloop.shared.engine.checklist.ChecklistChecker;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Criterion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Derives each section's status from the stored runs. It runs no check and writes nothing. */
public final class SectionAssessor {
    private record StatusAndReason(SectionAssessment.Status status, String reason) {}

    private final Roadmap roadmap;
    private final SectionVerdicts verdicts;
    private final Optional<StoredRun> run;
    private final Optional<ChecklistChecker> checker;
    private final boolean current;

    /**
     * @param run the latest run with a verdict; the criteria are judged against it
     * @param current whether no file has changed since that run
     */
    public SectionAssessor(Roadmap roadmap, RunStore store, Optional<StoredRun> run, boolean current) {
        this.roadmap = roadmap;
        this.verdicts = SectionVerdicts.in(store);
        this.run = run;
        this.checker = roadmap.sections().isEmpty() ? Optional.empty() : run.map(ChecklistChecker::new);
        this.current = current;
    }

    /** @throws Problem if a proof is malformed */
    public RoadmapProgress assess() {
        var all = new ArrayList<SectionAssessment>();
        var completed = new HashSet<String>();
        for (var section : roadmap.sections()) {
            var assessment = assess(section, completed);
            if (assessment.completed()) completed.add(section.id());
            all.add(assessment);
        }
        return new RoadmapProgress(roadmap, all);
    }

    private SectionAssessment assess(Section section, Set<String> completed) {
        var criteria = section.criteria().stream().map(this::judge).toList();
        var present = present(criteria);
        var pass = verdicts.latestPass(section);
        var whyReopened = pass.flatMap(verdict -> whyReopened(section, verdict));
        var found = whyReopened
                .map(why -> gateFailureOr(section, "reopened: " + why + "; ", "it needs a new gate check"))
                .or(() -> pass.map(verdict -> passed(verdict, criteria, present)))
                .orElseGet(() -> neverPassed(section, criteria));
        var waitsFor = section.dependsOn().stream()
                .filter(id -> !completed.contains(id))
                .toList();
        if (!waitsFor.isEmpty()) {
            found = new StatusAndReason(
                    SectionAssessment.Status.BLOCKED,
                    "waits for " + Texts.some(waitsFor, 3) + (pass.isPresent() ? "; " + found.reason : ""));
        }
        return new SectionAssessment(
                section,
                found.status,
                Texts.clip(Texts.plain(found.reason), 400),
                pass.map(SectionVerdict::runId).orElse(null),
                whyReopened.isPresent(),
                pass.map(verdict -> verdict.edited(section)).orElse(List.of()),
                criteria,
                present);
    }

    private Criterion judge(Checklist.Item item) {
        return checker.map(found -> found.judge(item))
                .orElseGet(() -> new Criterion(
                        item.file(),
                        item.line(),
                        Texts.clip(item.text(), 160),
                        Criterion.Status.UNPROVED,
                        "there is no full run yet"));
    }

    /** A partial or inconclusive run does not disprove a criterion, so it gives {@code UNKNOWN}. */
    private SectionAssessment.Present present(List<Criterion> criteria) {
        var manifest = run.map(StoredRun::manifest)
                .filter(found -> current && found.selection().coversEverything());
        if (manifest.isEmpty()) return SectionAssessment.Present.UNKNOWN;
        if (!criteria.isEmpty() && firstUnproved(criteria).isEmpty()) return SectionAssessment.Present.PROVED;
        return manifest.get().status() == RunStatus.INCONCLUSIVE
                ? SectionAssessment.Present.UNKNOWN
                : SectionAssessment.Present.UNPROVED;
    }

    private Optional<String> whyReopened(Section section, SectionVerdict pass) {
        var edited = pass.edited(section);
        if (!edited.isEmpty()) return Optional.of(Texts.some(edited, 2) + " changed after it passed");
        var upstream = pass.editedAmong(roadmap.upstreamOf(section));
        if (upstream.isEmpty()) return Optional.empty();
        return Optional.of("it rests on " + Texts.some(upstream, 3) + ", edited or added after it passed");
    }

    private static StatusAndReason passed(
            SectionVerdict pass, List<Criterion> criteria, SectionAssessment.Present present) {
        var now = switch (present) {
            case PROVED -> "";
            case UNPROVED -> ", but is broken now: " + firstUnproved(criteria).orElse("");
            case UNKNOWN -> "; not proved on the present files";
        };
        return new StatusAndReason(
                SectionAssessment.Status.COMPLETED,
                "passed the gate" + (pass.remark().isEmpty() ? "" : " (" + pass.remark() + ")") + now);
    }

    private StatusAndReason neverPassed(Section section, List<Criterion> criteria) {
        if (criteria.isEmpty())
            return new StatusAndReason(
                    SectionAssessment.Status.PENDING, section.checklist().path() + " has no checklist item yet");
        if (verdicts.latest(section).isEmpty() && criteria.stream().noneMatch(Criterion::proved))
            return new StatusAndReason(SectionAssessment.Status.PENDING, "ready to start");
        return gateFailureOr(
                section,
                "",
                firstUnproved(criteria).orElse("its criteria hold, but it has not passed a gate check of its own"));
    }

    /**
     * If the section failed a gate check on the latest run, that failure is the reason. A newer run may have fixed it.
     */
    private StatusAndReason gateFailureOr(Section section, String prefix, String otherwise) {
        return verdicts.latest(section)
                .filter(verdict -> !verdict.passed() && run.map(StoredRun::id).equals(Optional.of(verdict.runId())))
                .map(failure -> new StatusAndReason(
                        failure.needsPerson() ? SectionAssessment.Status.BLOCKED : SectionAssessment.Status.IN_PROGRESS,
                        prefix + failure.remark()))
                .orElseGet(() -> new StatusAndReason(SectionAssessment.Status.IN_PROGRESS, prefix + otherwise));
    }

    static Optional<String> firstUnproved(List<Criterion> criteria) {
        return criteria.stream()
                .filter(criterion -> !criterion.proved())
                .findFirst()
                .map(criterion -> criterion.place() + ": " + criterion.evidence());
    }
}
