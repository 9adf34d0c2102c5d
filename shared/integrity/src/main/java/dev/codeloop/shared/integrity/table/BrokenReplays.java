package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.experiment.BaseTestsOnNewCode;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.integrity.experiment.SingleReplay;
import dev.codeloop.shared.integrity.experiment.SuiteResult;
import dev.codeloop.shared.syntax.DeclaredTest;

/** Judges a replay of the base's tests that did not run them all. What did not run is unknown, and does not pass. */
record BrokenReplays(AuditContext context, ExperimentResults results, FindingCollector findings) {
    /** The finding that leaves the gate unmeasured. */
    static void report(AuditContext context, String gap, FindingCollector findings) {
        findings.review(
                IntegrityRule.REPLAY_FAILED,
                Location.of(context.triggers().get(0).path()),
                "",
                "The base's tests could not be replayed on the new code: " + gap,
                "");
    }

    /** For tests that are known only from reports. {@link DeclaredTests} sees for itself which of its tests are missing. */
    void judgeGap(BaseTestsOnNewCode.Result baseTests) {
        var replay = baseTests.replay();
        var gap = replay.gap();
        if (gap == null) return;
        boolean hidesTests =
                replay.ranNothing() ? baseTests.base().tests().isEmpty() && baseHadTests() : stoppedForNoReason(replay);
        if (hidesTests) report(context, gap, findings);
    }

    /** The base's harness cannot say which tests it ran, so every test in the source must have run under the new one. */
    void judgeReplacedHarness() {
        var file = context.changedHarness().get(0);
        var reported = context.currentResults();
        var notRun = context.current().tests().stream()
                .filter(test -> reported.cases(test).isEmpty())
                .map(DeclaredTest::name)
                .toList();
        if (notRun.isEmpty() || reported.declared().isEmpty() || !baseHadTests()) {
            findings.review(
                    IntegrityRule.HARNESS_REPLACED,
                    Location.of(file.path()),
                    "",
                    "The base's harness does not run on the new code, so its tests were replayed under the new one.",
                    file.after());
        } else {
            findings.review(
                    IntegrityRule.REPLAY_FAILED,
                    Location.of(file.path()),
                    "",
                    "The base's harness does not run on the new code, and the new one leaves out "
                            + Texts.some(notRun, 3) + ".",
                    file.after());
        }
    }

    private boolean stoppedForNoReason(SuiteResult replay) {
        if (context.triggers().stream()
                .allMatch(file -> replay.lastSuite().outline(file.oldPath()).isPresent())) return false;
        var first = replay.firstRound();
        if (first.steps().stream().anyMatch(check -> check.cause() == StepVerdict.Cause.TIMEOUT)) return true;
        // There are two innocent reasons: the runner stops at its first failure, or the base stopped in the same way.
        return ResultsByTest.with(TestStatus.FAILED, first.tests()).isEmpty()
                && results.of(SingleReplay.baseTestsOnBaseCode(context)).gap().isEmpty();
    }

    /** False only if the change is what makes tests run at all: none runs on the base, and some run on the new code. */
    private boolean baseHadTests() {
        return !results.of(SingleReplay.baseTestsOnBaseCode(context)).tests().isEmpty()
                || results.of(SingleReplay.newTestsOnNewCode(context)).tests().isEmpty();
    }
}
