package dev.codeloop.evals.agent;

import static java.util.Objects.requireNonNullElse;

import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Parses {@code claude -p} with {@code --output-format stream-json} or {@code json}, which has no tool calls. */
final class ClaudeDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, TranscriptBuilder builder) {
        if (type.equals("assistant") && event.at("/message/content").isArray()) {
            builder.reportsTools();
            for (var block : event.at("/message/content")) {
                var kind = TranscriptBuilder.text(block.path("type"));
                if (kind.equals("tool_use"))
                    builder.call(TranscriptBuilder.text(block.path("name")), block.path("input"));
                if (kind.equals("text")) builder.setMessage(TranscriptBuilder.text(block.path("text")));
            }
            return true;
        }
        if (type.equals("result")
                && Stream.of("subtype", "is_error", "total_cost_usd", "usage").anyMatch(event::has)) {
            result(event, builder);
            return true;
        }
        return event.has("session_id") && !type.isEmpty();
    }

    private static void result(JsonNode event, TranscriptBuilder builder) {
        var text = TranscriptBuilder.text(event.path("result"));
        var subtype = TranscriptBuilder.text(event.path("subtype"));
        if (event.path("result").isString()) builder.setMessage(text);
        if (event.has("structured_output"))
            builder.setMessage(event.get("structured_output").toString());
        boolean failed = event.path("is_error").asBoolean(false) || subtype.startsWith("error");
        builder.failed(failed ? (text.isEmpty() ? subtype : text) : null);
        var usage = event.path("usage");
        var fresh = TranscriptBuilder.count(usage.path("input_tokens"));
        long read = requireNonNullElse(TranscriptBuilder.count(usage.path("cache_read_input_tokens")), 0L);
        long written = requireNonNullElse(TranscriptBuilder.count(usage.path("cache_creation_input_tokens")), 0L);
        builder.setTotalUsage(new Usage(
                fresh == null ? null : (Long) (fresh + read + written),
                fresh == null ? null : (Long) read,
                TranscriptBuilder.count(usage.path("output_tokens")),
                TranscriptBuilder.amount(event.path("total_cost_usd"))));
    }
}
