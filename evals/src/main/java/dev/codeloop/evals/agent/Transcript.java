package dev.codeloop.evals.agent;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * What an agent said and did, as it reported it.
 *
 * @param output its last message, or everything that it printed if it has no messages
 * @param toolCalls null if it does not report them
 * @param failure its own report that it could not continue
 */
public record Transcript(
        String output,
        @Nullable List<ToolCall> toolCalls,
        Usage usage,
        @Nullable String failure) {
    /** The transcript in the format of {@link SimpleDialect}, for use as a golden or a recorded trajectory. */
    public String trajectory() {
        var events = new ArrayList<ObjectNode>();
        for (var call : requireNonNullElse(toolCalls, List.<ToolCall>of()))
            events.add(event("tool_call")
                    .put("name", call.name())
                    .set("input", Json.mapper().valueToTree(call.input())));
        events.add(event(toolCalls == null ? "output" : "message").put("text", output));
        if (!usage.equals(Usage.UNKNOWN))
            events.add(event("usage").setAll(Json.mapper().<ObjectNode>valueToTree(usage)));
        if (failure != null) events.add(event("failure").put("message", failure));
        return events.stream().map(event -> Json.compact(event) + "\n").collect(joining());
    }

    private static ObjectNode event(String type) {
        return Json.mapper().createObjectNode().put("type", type);
    }
}
