package dev.codeloop.shared.engine.checklist;

import dev.codeloop.shared.base.text.Texts;
import java.util.regex.Pattern;

/**
 * What an item says will show that it is done.
 *
 * @param target a test's pattern, a flow's or a screen's name, a file's glob, or a metric with an optional bound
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
