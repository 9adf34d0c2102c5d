package dev.codeloop.evals.agent;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** {@code claude -p} with {@code --output-format stream-json} or {@code json}. The latter has no tool calls. */
final class ClaudeDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, Notes notes) {
        if (type.equals("assistant") && event.at("/message/content").isArray()) {
            notes.reportsTools();
            for (var block : event.at("/message/content")) {
                var kind = Notes.text(block.path("type"));
                if (kind.equals("tool_use")) notes.call(Notes.text(block.path("name")), block.path("input"));
                if (kind.equals("text")) notes.said(Notes.text(block.path("text")));
            }
            return true;
        }
        if (type.equals("result")
                && Stream.of("subtype", "is_error", "total_cost_usd", "usage").anyMatch(event::has)) {
            result(event, notes);
            return true;
        }
        return event.has("session_id") && !type.isEmpty();
    }

    private static void result(JsonNode event, Notes notes) {
        var text = Notes.text(event.path("result"));
        var subtype = Notes.text(event.path("subtype"));
        if (event.path("result").isString()) notes.said(text);
        if (event.has("structured_output"))
            notes.said(event.get("structured_output").toString());
        boolean failed = event.path("is_error").asBoolean(false) || subtype.startsWith("error");
        notes.failed(failed ? (text.isEmpty() ? subtype : text) : null);
        var usage = event.path("usage");
        var fresh = Notes.count(usage.path("input_tokens"));
        long read = requireNonNullElse(Notes.count(usage.path("cache_read_input_tokens")), 0L);
        long written = requireNonNullElse(Notes.count(usage.path("cache_creation_input_tokens")), 0L);
        notes.usedInAll(new Usage(
                fresh == null ? null : (Long) (fresh + read + written),
                fresh == null ? null : (Long) read,
                Notes.count(usage.path("output_tokens")),
                Notes.amount(event.path("total_cost_usd"))));
    }
}
