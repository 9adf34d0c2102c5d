package dev.codeloop.shared.ui.flow;

import dev.codeloop.sdk.Failure;
import org.jspecify.annotations.Nullable;

/** An action that could not be done, or an assertion that does not hold. It is a result, and no bug of ours. */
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

    public Failure asFailure(String type, String opening) {
        return Failure.of(type, opening + reason(), "").comparing(expected, actual);
    }
}
