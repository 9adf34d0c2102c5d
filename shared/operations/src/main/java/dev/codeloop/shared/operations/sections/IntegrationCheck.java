package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gatecheck.ChangeState;
import dev.codeloop.shared.operations.roadmap.Assessment;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.Progress;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Verifies and gates the present files once, and holds every completed section against that one run. */
public final class IntegrationCheck implements Operation<NoArguments, IntegrationResult> {
    private static final Verify.Request WITH_GATE =
            new Verify.Request(null, false, null, null, false, false, true, null, null);

    private final Verify verify;

    /** @param verify keeps a run that outlasts the caller's patience, for the same call to pick up */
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
        var standing = ChangeState.of(call.workspace(), Optional.of(stored));
        return judged(Sections.progress(MasterFile.read(call.project()), standing, call), standing, run, gate);
    }

    private static IntegrationResult judged(
            Progress progress, ChangeState standing, VerifyResult run, GateResult gate) {
        var sections = progress.sections().stream()
                .filter(section -> section.completed() || section.reopened())
                .map(IntegrationCheck::checked)
                .sorted(Comparator.comparing(section -> section.status() == RunStatus.PASS))
                .toList();
        long holding = sections.stream()
                .filter(section -> section.status() == RunStatus.PASS)
                .count();
        boolean passed = holding > 0 && holding == sections.size() && gate.passed();
        boolean failed = sections.stream().anyMatch(section -> section.status() == RunStatus.FAIL)
                || (!gate.passed()
                        && run.status() != RunStatus.INCONCLUSIVE
                        && standing.current().isPresent());
        var onwards = passed && progress.allCompleted() ? "Run `codeloop release-readiness`." : progress.instruction();
        return new IntegrationResult(
                passed ? RunStatus.PASS : failed ? RunStatus.FAIL : RunStatus.INCONCLUSIVE,
                passed,
                run.runId(),
                sections,
                sections.size(),
                "%d of %s proved together; %s; %s"
                        .formatted(holding, Texts.count(sections.size(), "section"), run.summary(), gate.headline()),
                gate.passed() ? onwards : gate.next());
    }

    /** One that an edit reopened needs its own gate check again, which this does not replace. */
    private static IntegrationResult.Checked checked(Assessment section) {
        if (section.completed() && section.present() == Assessment.Present.PROVED)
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
