package dev.codeloop.shared.operations.github;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;

/** The result of {@code github fetch-base}. */
public record FetchedBase(Base base, List<String> warnings) implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line("The base is " + base.describe() + ".");
    }
}
