package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** {@code codex exec --json}, which gives tokens but no cost. */
final class CodexDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, Notes notes) {
        if (!type.matches("(thread|turn|item)\\.[a-z]+")) return false;
        notes.reportsTools();
        switch (type) {
            case "item.completed" -> item(event.path("item"), notes);
            case "turn.completed" ->
                notes.used(new Usage(
                        Notes.count(event.at("/usage/input_tokens")),
                        Notes.count(event.at("/usage/cached_input_tokens")),
                        Notes.count(event.at("/usage/output_tokens")),
                        null));
            // An `error` event may be a retry that then succeeds.
            case "turn.failed" -> notes.failed(Notes.text(event.at("/error/message")));
            default -> {}
        }
        return true;
    }

    private static void item(JsonNode item, Notes notes) {
        var kind = Notes.text(item.path("type"));
        switch (kind) {
            case "agent_message" -> notes.said(Notes.text(item.path("text")));
            case "command_execution" -> notes.call(kind, only("command", item));
            case "file_change" -> notes.call(kind, only("changes", item));
            case "web_search" -> notes.call(kind, only("query", item));
            case "mcp_tool_call" ->
                notes.call(
                        "mcp__" + Notes.text(item.path("server")) + "__" + Notes.text(item.path("tool")),
                        item.path("arguments"));
            default -> {}
        }
    }

    private static JsonNode only(String key, JsonNode item) {
        return ((ObjectNode) item).retain(key);
    }
}
