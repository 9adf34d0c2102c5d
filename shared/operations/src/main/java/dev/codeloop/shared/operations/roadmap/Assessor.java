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
public final class Assessor {
    private record Finding(Assessment.Status status, String reason) {}

    private final Roadmap roadmap;
    private final Verdicts verdicts;
    private final Optional<StoredRun> run;
    private final Optional<ChecklistChecker> prover;
    private final boolean current;

    /**
     * @param run the latest with a verdict, which the criteria are held against
     * @param current whether that run is about the files as they are now
     */
    public Assessor(Roadmap roadmap, RunStore store, Optional<StoredRun> run, boolean current) {
        this.roadmap = roadmap;
        this.verdicts = Verdicts.in(store);
        this.run = run;
        this.prover = run.filter(any -> !roadmap.sections().isEmpty()).map(ChecklistChecker::new);
        this.current = current;
    }

    /** @throws Problem if a proof is written wrongly */
    public Progress assess() {
        var all = new ArrayList<Assessment>();
        var completed = new HashSet<String>();
        for (var section : roadmap.sections()) {
            var assessment = assess(section, completed);
            if (assessment.completed()) completed.add(section.id());
            all.add(assessment);
        }
        return new Progress(roadmap, all);
    }

    private Assessment assess(Section section, Set<String> completed) {
        var criteria = section.criteria().stream().map(this::judge).toList();
        var present = present(criteria);
        var pass = verdicts.latestPass(section);
        var reopening = pass.flatMap(verdict -> reopening(section, verdict));
        var found = reopening
                .map(why -> unlessRefused(section, "reopened: " + why + "; ", "it needs a new gate check"))
                .or(() -> pass.map(verdict -> passed(verdict, criteria, present)))
                .orElseGet(() -> neverPassed(section, criteria));
        var waitsFor = section.dependsOn().stream()
                .filter(id -> !completed.contains(id))
                .toList();
        if (!waitsFor.isEmpty()) {
            found = new Finding(
                    Assessment.Status.BLOCKED,
                    "waits for " + Texts.some(waitsFor, 3) + (pass.isPresent() ? "; " + found.reason : ""));
        }
        return new Assessment(
                section,
                found.status,
                Texts.clip(Texts.plain(found.reason), 400),
                pass.map(SectionVerdict::runId).orElse(null),
                reopening.isPresent(),
                pass.map(verdict -> verdict.edited(section)).orElse(List.of()),
                criteria,
                present);
    }

    private Criterion judge(Checklist.Item item) {
        return prover.map(found -> found.judge(item))
                .orElseGet(() -> new Criterion(
                        item.file(),
                        item.line(),
                        Texts.clip(item.text(), 160),
                        Criterion.Status.UNPROVED,
                        "there is no full run yet"));
    }

    /** A run that left tests out, or lacked a toolchain, does not speak against a criterion. */
    private Assessment.Present present(List<Criterion> criteria) {
        var manifest = run.map(StoredRun::manifest)
                .filter(found -> current && found.selection().coversEverything());
        if (manifest.isEmpty()) return Assessment.Present.UNKNOWN;
        if (!criteria.isEmpty() && firstLack(criteria).isEmpty()) return Assessment.Present.PROVED;
        return manifest.get().status() == RunStatus.INCONCLUSIVE
                ? Assessment.Present.UNKNOWN
                : Assessment.Present.UNPROVED;
    }

    private Optional<String> reopening(Section section, SectionVerdict pass) {
        var edited = pass.edited(section);
        if (!edited.isEmpty()) return Optional.of(Texts.some(edited, 2) + " changed after it passed");
        return Optional.of(pass.editedAmong(roadmap.upstreamOf(section)))
                .filter(upstream -> !upstream.isEmpty())
                .map(upstream -> "it rests on " + Texts.some(upstream, 3) + ", edited or added after it passed");
    }

    private static Finding passed(SectionVerdict pass, List<Criterion> criteria, Assessment.Present present) {
        var now = switch (present) {
            case PROVED -> "";
            case UNPROVED -> ", but is broken now: " + firstLack(criteria).orElse("");
            case UNKNOWN -> "; not proved on the present files";
        };
        return new Finding(
                Assessment.Status.COMPLETED,
                "passed the gate" + (pass.remark().isEmpty() ? "" : " (" + pass.remark() + ")") + now);
    }

    private Finding neverPassed(Section section, List<Criterion> criteria) {
        if (criteria.isEmpty())
            return new Finding(Assessment.Status.PENDING, section.checklist().path() + " has no checklist item yet");
        if (verdicts.latest(section).isEmpty() && criteria.stream().noneMatch(Criterion::proved))
            return new Finding(Assessment.Status.PENDING, "ready to start");
        return unlessRefused(
                section,
                "",
                firstLack(criteria).orElse("its criteria hold, but it has not passed a gate check of its own"));
    }

    /** What the gate had against it counts until the next run, which may have mended that. */
    private Finding unlessRefused(Section section, String lead, String otherwise) {
        return verdicts.latest(section)
                .filter(verdict -> !verdict.passed() && run.map(StoredRun::id).equals(Optional.of(verdict.runId())))
                .map(refusal -> new Finding(
                        refusal.needsPerson() ? Assessment.Status.BLOCKED : Assessment.Status.IN_PROGRESS,
                        lead + refusal.remark()))
                .orElseGet(() -> new Finding(Assessment.Status.IN_PROGRESS, lead + otherwise));
    }

    static Optional<String> firstLack(List<Criterion> criteria) {
        return criteria.stream()
                .filter(criterion -> !criterion.proved())
                .findFirst()
                .map(criterion -> criterion.place() + ": " + criterion.evidence());
    }
}
