package dev.codeloop.shared.operations.status;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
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

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(instruction).line(style.in(Style.Tone.DIM, "because " + reason));
        if (action == Action.WAIT) page.line("`" + command + "` waits for it.");
    }
}
