package dev.codeloop.shared.operations.inspect;

import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer of {@code inspect}: what {@code verify} would run. */
public record InspectResult(String project, List<String> stacks, List<PlannedStep> steps, int stepsTotal)
        implements Result {
    /** Has a command, or else the reason why it cannot run and the fix. */
    public record PlannedStep(
            String id,
            StepKind kind,
            @Nullable String command,
            @Nullable String directory,
            @Nullable Long timeoutMs,
            List<String> needs,
            List<String> covers,
            @Nullable String reason,
            @Nullable String fix) {}

    @Override
    public Optional<Result> smaller() {
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new InspectResult(project, stacks, Result.fewer(steps), stepsTotal));
    }
}
