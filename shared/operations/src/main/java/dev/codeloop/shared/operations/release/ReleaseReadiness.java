package dev.codeloop.shared.operations.release;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.Roadmap;
import dev.codeloop.shared.operations.roadmap.RoadmapProgress;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import dev.codeloop.shared.operations.sections.SectionSummary;
import dev.codeloop.shared.operations.sections.Sections;
import dev.codeloop.shared.operations.status.Next;
import dev.codeloop.shared.operations.status.NextResult;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Checks that every section, every platform and the gate pass on the current files. It reads stored runs, and runs
 * nothing.
 */
public final class ReleaseReadiness implements Operation<NoArguments, ReleaseResult> {
    /** @param failure true if something failed or is unfinished; false if it is only unproved */
    private record Blocker(boolean failure, String text) {}

    @Override
    public ReleaseResult run(NoArguments request, Invocation given) {
        var call = given.scanningOnce();
        var roadmap = roadmap(call);
        var state = ChangeState.of(call.workspace());
        var progress = Sections.progress(roadmap, state, call);
        var run = state.current();
        var gate = state.gate();
        var platforms =
                run.map(found -> PlatformSummaries.of(found, call.project())).orElse(List.of());
        var blockers = Stream.of(
                        sectionBlockers(progress, state), platformBlockers(platforms), gateBlockers(state, gate))
                .flatMap(each -> each)
                .toList();
        var status = blockers.isEmpty()
                ? RunStatus.PASS
                : blockers.stream().anyMatch(Blocker::failure) ? RunStatus.FAIL : RunStatus.INCONCLUSIVE;
        var headline = gate.map(GateResult::headline);
        long passing = platforms.stream()
                .filter(platform -> platform.status() == RunStatus.PASS)
                .count();
        var summary = Stream.of(
                        roadmap.sections().isEmpty() ? "no sections are listed" : progress.summary(),
                        platforms.isEmpty()
                                ? ""
                                : passing + " of " + Texts.count(platforms.size(), "platform") + " passed",
                        headline.orElse(""))
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
        return new ReleaseResult(
                status == RunStatus.PASS,
                status,
                run.map(StoredRun::id).orElse(null),
                progress.sections().stream().map(SectionSummary::of).toList(),
                progress.sections().size(),
                progress.completed(),
                platforms,
                headline.orElse(null),
                blockers.stream().map(Blocker::text).toList(),
                blockers.size(),
                Sections.notes(roadmap, call),
                summary,
                next(progress, Next.recommend(state, gate), blockers));
    }

    private static Stream<Blocker> sectionBlockers(RoadmapProgress progress, ChangeState state) {
        return progress.sections().stream()
                // Without a current run no section is proved. That is reported once, not for each section.
                .filter(section -> !section.completed()
                        || (state.current().isPresent() && section.present() != SectionAssessment.Present.PROVED))
                .map(section -> new Blocker(
                        !section.completed() || section.broken(), "section " + section.id() + ": " + section.reason()));
    }

    private static Stream<Blocker> platformBlockers(List<ReleaseResult.Platform> platforms) {
        return platforms.stream()
                .filter(platform -> platform.status() != RunStatus.PASS)
                .map(platform -> new Blocker(
                        platform.status() == RunStatus.FAIL,
                        "platform " + platform.name() + ": " + platform.evidence()));
    }

    private static Stream<Blocker> gateBlockers(ChangeState state, Optional<GateResult> gate) {
        var run = state.current();
        if (run.isEmpty()) return Stream.of(new Blocker(false, state.whyNoCurrentRun()));
        if (gate.isEmpty()) return Stream.of(new Blocker(false, "the gate has not judged these files"));
        return gate.filter(verdict -> !verdict.passed()).stream()
                .map(verdict ->
                        new Blocker(run.get().manifest().status() != RunStatus.INCONCLUSIVE, verdict.shortfall()));
    }

    /** A project may have no master file, but a change that deletes it must not make the release ready. */
    private static Roadmap roadmap(Invocation call) {
        return MasterFile.readIfPresent(call.project()).orElseGet(() -> {
            if (Sections.masterFileInBase(call).isPresent()) {
                throw new Problem(
                        Problem.Code.BAD_CONFIG,
                        "this change deletes " + MasterFile.PATH,
                        "restore it, or merge its removal first");
            }
            return Roadmap.NONE;
        });
    }

    private static String next(RoadmapProgress progress, NextResult step, List<Blocker> blockers) {
        if (!progress.allCompleted()) return progress.instruction();
        return switch (step.action()) {
            case VERIFY, GATE_CHECK ->
                progress.sections().isEmpty() ? "Run `codeloop verify --gate`." : "Run `codeloop sections check`.";
            case DONE ->
                blockers.isEmpty() ? "Tagging and publishing are for a person to decide." : progress.instruction();
            case WAIT, REPAIR, ASK_PERSON -> step.instruction();
        };
    }
}
