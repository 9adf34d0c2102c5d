package dev.codeloop.shared.ui.flow;

import dev.codeloop.sdk.Failure;
import org.jspecify.annotations.Nullable;

/**
 * An action that could not be performed, or an assertion that failed. It is a test result and not a bug in CodeLoop, so
 * it has no stack trace.
 */
public final class ActionFailed extends RuntimeException {
    private final @Nullable String expected;
    private final @Nullable String actual;

    public ActionFailed(String reason) {
        this(reason, null, null);
    }

    public ActionFailed(String reason, @Nullable String expected, @Nullable String actual) {
        super(reason, null, false, false);
        this.expected = expected;
        this.actual = actual;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public Failure asFailure(String type, String prefix) {
        return Failure.of(type, prefix + reason(), "").comparing(expected, actual);
    }
}
