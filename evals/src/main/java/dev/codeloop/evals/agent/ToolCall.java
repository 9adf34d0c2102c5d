package dev.codeloop.evals.agent;

import java.util.Map;

/** @param input each argument as text, or as JSON if it is not a string */
public record ToolCall(String name, Map<String, String> input) {
    /** Whether this call uses the expected tool, with at least the expected arguments. */
    public boolean fits(ToolCall expected) {
        return name.equals(expected.name) && input.entrySet().containsAll(expected.input.entrySet());
    }
}
