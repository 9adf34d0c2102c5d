package dev.codeloop.shared.operations.next;

import dev.codeloop.shared.evidence.view.Result;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code next}.
 *
 * @param instruction the step in words
 * @param command and {@code tool} carry it out, or for a repair check it; absent where nothing is left to run
 */
public record NextResult(
        Action action,
        String instruction,
        String reason,
        @Nullable String command,
        @Nullable String tool,
        @Nullable String runId)
        implements Result {
    /** The kinds of step. */
    public enum Action {
        VERIFY,
        WAIT,
        REPAIR,
        GATE_CHECK,
        ASK_PERSON,
        DONE
    }
}
