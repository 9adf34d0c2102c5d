package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;

/** The same as {@link Result#text}. */
public final class TextRenderer {
    private TextRenderer() {}

    public static String render(Result result, Style style) {
        return result.text(style);
    }
}
