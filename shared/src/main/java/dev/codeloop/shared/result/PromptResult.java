package dev.codeloop.shared.result;

/**
 * The answer of {@code prompts get}.
 *
 * @param omitted how many facts the text had no room for
 */
public record PromptResult(String name, String description, String text, int omitted) implements Result {}
