package dev.codeloop.shared.engine.checklist;

import dev.codeloop.shared.base.text.Texts;
import java.util.regex.Pattern;

/**
 * The evidence that a checklist item names to show that it is done.
 *
 * @param target a pattern for tests, a flow's or a screen's name, a glob for files, or a metric with an optional bound
 */
public record Proof(Kind kind, String target) {
    /** The word before the colon. */
    public enum Kind {
        TEST,
        FLOW,
        SCREEN,
        FILE,
        METRIC
    }

    static final Pattern METRIC = Pattern.compile(
            "(?<name>[^<>=!]+?)\\s*(?:(?<sign><=|>=|==|[<>=])\\s*(?<bound>-?\\d{1,18}(?:\\.\\d{1,18})?))?");

    @Override
    public String toString() {
        return Texts.label(kind) + ": " + target;
    }
}
