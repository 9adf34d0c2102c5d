package dev.codeloop.shared.hosts.hook;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.hosts.agent.AgentHost;

/** A hook's answer. */
public sealed interface HookReply {
    /** @param message for the person; empty if there is nothing to say */
    record LetGo(String message) implements HookReply {}

    /** @param reason for the agent */
    record SendBack(String reason) implements HookReply {}

    /** In the host's own format, with no extra key: Codex rejects a reply with a key that it does not know. */
    default String json(AgentHost host) {
        var json = Json.mapper().createObjectNode();
        if (this instanceof LetGo go && !go.message.isEmpty() && host != AgentHost.CURSOR)
            json.put("systemMessage", go.message);
        if (this instanceof SendBack back) {
            if (host == AgentHost.CURSOR) json.put("followup_message", back.reason);
            else
                json.put("decision", host == AgentHost.GEMINI ? "deny" : "block")
                        .put("reason", back.reason);
            // Copilot's CLI reads the top level, and VS Code reads this object.
            if (host == AgentHost.COPILOT)
                json.putObject("hookSpecificOutput")
                        .put("hookEventName", "Stop")
                        .put("decision", "block")
                        .put("reason", back.reason);
        }
        return Json.compact(json);
    }
}
