package dev.codeloop.evals.agent;

import java.util.Map;

/** @param input each argument as text; as JSON, where it is no string */
public record ToolCall(String name, Map<String, String> input) {
    /** Whether it is of the same tool, and has every argument that the expected call gives. */
    public boolean fits(ToolCall expected) {
        return name.equals(expected.name) && input.entrySet().containsAll(expected.input.entrySet());
    }
}
