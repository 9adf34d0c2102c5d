package dev.codeloop.shared.operations.status;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code next}.
 *
 * @param instruction the action in words
 * @param command the command that performs the action, or that checks a repair; absent if nothing is left to run
 * @param tool the MCP tool for the same
 */
public record NextResult(
        Action action,
        String instruction,
        String reason,
        @Nullable String command,
        @Nullable String tool,
        @Nullable String runId)
        implements Result {
    /** The kinds of action. */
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
