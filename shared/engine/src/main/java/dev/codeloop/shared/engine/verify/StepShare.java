package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Phases;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step's part of the result of a command that may carry out several. It is judged as if the step had run alone.
 *
 * @param exit null if something else ended the command before this step finished
 */
record StepShare(StepId id, StepKind kind, @Nullable Exit exit, StepReading reading) {
    /**
     * Splits a command's result by phase. If the command failed but no phase did, the failure goes to the command's own
     * step, so that it is not lost.
     */
    static List<StepShare> of(Step step, Exit exit, StepReading reading, List<Phases.Phase> phases) {
        var own = new StepShare(step.id(), step.kind(), exit, reading);
        if (reading instanceof Missing
                || phases.stream().noneMatch(phase -> phase.id().equals(step.id()))) return List.of(own);
        boolean explained =
                exit instanceof Exit.Code && phases.stream().anyMatch(phase -> phase.state() == Phases.State.FAILED);
        return phases.stream()
                .map(phase -> {
                    if (phase.id().equals(step.id()))
                        return explained ? new StepShare(step.id(), step.kind(), exitOf(phase, exit), reading) : own;
                    return new StepShare(
                            phase.id(),
                            phase.kind(),
                            explained || exit.succeeded() ? exitOf(phase, exit) : null,
                            StepReading.of(Report.ofFindings(phase.findings())));
                })
                .toList();
    }

    private static @Nullable Exit exitOf(Phases.Phase phase, Exit exit) {
        return switch (phase.state()) {
            case FINISHED -> new Exit.Code(0);
            case FAILED -> exit.succeeded() ? new Exit.Code(1) : exit;
            case UNFINISHED -> null;
        };
    }

    Report report() {
        if (reading instanceof StepReading.Reported reported) return reported.report();
        if (reading instanceof StepReading.Supplement supplement) return supplement.report();
        if (exit == null || !(reading instanceof StepReading.ExitCodeOnly)) return Report.EMPTY;
        var test = TestCase.passed(id.text(), "exit code");
        return Report.ofTests(List.of(exit.succeeded() ? test : test.failing(Failure.of("the command failed"))));
    }

    /** @param all the shares of the same command */
    StepVerdict verdict(List<StepShare> all) {
        var report = report();
        if (exit != null) return StepJudge.judge(kind, exit, reading, report);
        if (report.hasFailedTest()) return StepJudge.judge(kind, new Exit.Code(1), reading, report);
        var blamed = all.stream()
                .filter(share -> share.exit != null && !share.exit.succeeded())
                .map(StepShare::id)
                .findFirst();
        return blamed.map(step -> StepVerdict.of(StepStatus.SKIPPED, "not finished, because " + step + " did not pass"))
                .orElse(StepVerdict.of(StepStatus.INCONCLUSIVE, "the command ended before this step did"));
    }
}
