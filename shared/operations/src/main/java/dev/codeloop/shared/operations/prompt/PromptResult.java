package dev.codeloop.shared.operations.prompt;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;

/**
 * The result of {@code prompts get}.
 *
 * @param omittedLines how many facts did not fit in the text
 */
public record PromptResult(String name, String description, String text, int omittedLines) implements Result {

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(text);
    }
}
