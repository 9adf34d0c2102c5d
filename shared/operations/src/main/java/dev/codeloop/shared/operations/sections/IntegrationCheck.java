package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.RoadmapProgress;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Verifies and gates the current files once, and judges every completed section against that run. */
public final class IntegrationCheck implements Operation<NoArguments, IntegrationResult> {
    private static final Verify.Request WITH_GATE =
            new Verify.Request(null, false, null, null, false, false, true, null, null);

    private final Verify verify;

    /** @param verify shared between calls, so that a call that timed out can be repeated to get the same run */
    public IntegrationCheck(Verify verify) {
        this.verify = verify;
    }

    @Override
    public IntegrationResult run(NoArguments request, Invocation call) {
        var before = Sections.progress(MasterFile.read(call.project()), call);
        if (before.completed() == 0)
            return unchecked(
                    RunStatus.INCONCLUSIVE,
                    null,
                    "no section is completed, so there is nothing to check",
                    before.instruction());
        var run = verify.run(WITH_GATE, call);
        var gate = run.gate();
        if (gate == null)
            return unchecked(
                    run.status(),
                    run.runId(),
                    run.summary(),
                    run.status() == RunStatus.RUNNING
                            ? "Call again to wait for the run, and edit nothing meanwhile."
                            : run.suggestion());
        var stored = call.store().find(run.runId(), any -> true);
        var state = ChangeState.of(call.workspace(), Optional.of(stored));
        return judged(Sections.progress(MasterFile.read(call.project()), state, call), state, run, gate);
    }

    private static IntegrationResult judged(
            RoadmapProgress progress, ChangeState state, VerifyResult run, GateResult gate) {
        var sections = progress.sections().stream()
                .filter(section -> section.completed() || section.reopened())
                .map(IntegrationCheck::checked)
                .sorted(Comparator.comparing(section -> section.status() == RunStatus.PASS))
                .toList();
        long passing = sections.stream()
                .filter(section -> section.status() == RunStatus.PASS)
                .count();
        boolean passed = passing > 0 && passing == sections.size() && gate.passed();
        boolean failed = sections.stream().anyMatch(section -> section.status() == RunStatus.FAIL)
                || (!gate.passed()
                        && run.status() != RunStatus.INCONCLUSIVE
                        && state.current().isPresent());
        var nextAfterPass =
                passed && progress.allCompleted() ? "Run `codeloop release-readiness`." : progress.instruction();
        return new IntegrationResult(
                passed ? RunStatus.PASS : failed ? RunStatus.FAIL : RunStatus.INCONCLUSIVE,
                passed,
                run.runId(),
                sections,
                sections.size(),
                "%d of %s proved together; %s; %s"
                        .formatted(passing, Texts.count(sections.size(), "section"), run.summary(), gate.headline()),
                gate.passed() ? nextAfterPass : gate.next());
    }

    /** A reopened section is inconclusive here, since it needs a gate check of its own. */
    private static IntegrationResult.Checked checked(SectionAssessment section) {
        if (section.completed() && section.present() == SectionAssessment.Present.PROVED)
            return new IntegrationResult.Checked(
                    section.id(),
                    RunStatus.PASS,
                    section.proved() + " of " + Texts.count(section.criteria().size(), "item") + " proved");
        return new IntegrationResult.Checked(
                section.id(), section.broken() ? RunStatus.FAIL : RunStatus.INCONCLUSIVE, section.reason());
    }

    private static IntegrationResult unchecked(RunStatus status, @Nullable String runId, String summary, String next) {
        return new IntegrationResult(status, false, runId, List.of(), 0, summary, next);
    }
}
