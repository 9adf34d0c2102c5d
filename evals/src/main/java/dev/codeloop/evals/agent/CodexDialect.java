package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Parses {@code codex exec --json}, which reports tokens but no cost. */
final class CodexDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, TranscriptBuilder builder) {
        if (!type.matches("(thread|turn|item)\\.[a-z]+")) return false;
        builder.reportsTools();
        switch (type) {
            case "item.completed" -> item(event.path("item"), builder);
            case "turn.completed" ->
                builder.addUsage(new Usage(
                        TranscriptBuilder.count(event.at("/usage/input_tokens")),
                        TranscriptBuilder.count(event.at("/usage/cached_input_tokens")),
                        TranscriptBuilder.count(event.at("/usage/output_tokens")),
                        null));
            // An `error` event may be a retry that then succeeds.
            case "turn.failed" -> builder.failed(TranscriptBuilder.text(event.at("/error/message")));
            default -> {}
        }
        return true;
    }

    private static void item(JsonNode item, TranscriptBuilder builder) {
        var kind = TranscriptBuilder.text(item.path("type"));
        switch (kind) {
            case "agent_message" -> builder.setMessage(TranscriptBuilder.text(item.path("text")));
            case "command_execution" -> builder.call(kind, only("command", item));
            case "file_change" -> builder.call(kind, only("changes", item));
            case "web_search" -> builder.call(kind, only("query", item));
            case "mcp_tool_call" ->
                builder.call(
                        "mcp__" + TranscriptBuilder.text(item.path("server")) + "__"
                                + TranscriptBuilder.text(item.path("tool")),
                        item.path("arguments"));
            default -> {}
        }
    }

    private static JsonNode only(String key, JsonNode item) {
        return ((ObjectNode) item).retain(key);
    }
}
