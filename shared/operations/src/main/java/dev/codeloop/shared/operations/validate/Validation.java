package dev.codeloop.shared.operations.validate;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import java.util.List;
import java.util.Optional;

/**
 * The answer of {@code runs validate}.
 *
 * @param faults the first of {@code faultsTotal}
 */
public record Validation(boolean valid, Level level, int checked, List<Fault> faults, int faultsTotal)
        implements Result {
    /** Each includes those before it. */
    public enum Level {
        BASIC,
        STANDARD,
        STRICT
    }

    public record Fault(String runId, String message) {}

    @Override
    public ExitCode exit() {
        return valid ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public Optional<Result> smaller() {
        return faults.isEmpty()
                ? Optional.empty()
                : Optional.of(new Validation(valid, level, checked, Result.fewer(faults), faultsTotal));
    }
}
