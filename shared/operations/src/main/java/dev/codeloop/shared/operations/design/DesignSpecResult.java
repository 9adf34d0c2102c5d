package dev.codeloop.shared.operations.design;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;

/** The result of {@code design spec}: where the tokens are, and how many there are of each kind. */
public record DesignSpecResult(String file, int colors, int typography, int spacing) implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line("Wrote %s, %s and %s to %s"
                .formatted(
                        Texts.count(colors, "colour"),
                        Texts.count(typography, "text style"),
                        Texts.count(spacing, "spacing"),
                        style.path(file, null)));
    }
}
