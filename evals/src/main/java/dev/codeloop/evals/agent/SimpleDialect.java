package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;

/** The form for any other agent, and for trajectories. */
final class SimpleDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, Notes notes) {
        if (type.equals("tool_call") && event.path("name").isString()) {
            notes.call(Notes.text(event.path("name")), event.path("input"));
        } else if (type.equals("message") && event.path("text").isString()) {
            notes.said(Notes.text(event.path("text")));
        } else if (type.equals("failure") && event.path("message").isString()) {
            notes.failed(Notes.text(event.path("message")));
        } else if (type.equals("output") && event.path("text").isString()) {
            notes.said(Notes.text(event.path("text")));
            return true;
        } else if (type.equals("usage")) {
            notes.used(new Usage(
                    Notes.count(event.path("input_tokens")),
                    Notes.count(event.path("cached_tokens")),
                    Notes.count(event.path("output_tokens")),
                    Notes.amount(event.path("cost_usd"))));
            // A script may add its cost to plain output, and that tells nothing of its tools.
            return true;
        } else {
            return false;
        }
        notes.reportsTools();
        return true;
    }
}
