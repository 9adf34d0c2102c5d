package dev.codeloop.shared.operations.prompt;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;

/** The result of {@code prompts list}. */
public record PromptList(List<Entry> prompts) implements Result {
    /** @param arguments the names of the prompt's arguments, all optional */
    public record Entry(String name, String description, List<String> arguments) {}

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                prompts.stream()
                        .map(prompt -> List.of(prompt.name(), prompt.description()))
                        .toList());
    }
}
