package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;

/** Parses CodeLoop's own event format, which any other agent can print, and which trajectories use. */
final class SimpleDialect implements Dialect {
    @Override
    public boolean read(String type, JsonNode event, TranscriptBuilder builder) {
        if (type.equals("tool_call") && event.path("name").isString()) {
            builder.call(TranscriptBuilder.text(event.path("name")), event.path("input"));
        } else if (type.equals("message") && event.path("text").isString()) {
            builder.setMessage(TranscriptBuilder.text(event.path("text")));
        } else if (type.equals("failure") && event.path("message").isString()) {
            builder.failed(TranscriptBuilder.text(event.path("message")));
        } else if (type.equals("output") && event.path("text").isString()) {
            builder.setMessage(TranscriptBuilder.text(event.path("text")));
            return true;
        } else if (type.equals("usage")) {
            builder.addUsage(new Usage(
                    TranscriptBuilder.count(event.path("input_tokens")),
                    TranscriptBuilder.count(event.path("cached_tokens")),
                    TranscriptBuilder.count(event.path("output_tokens")),
                    TranscriptBuilder.amount(event.path("cost_usd"))));
            // A script may add a usage event to plain output, so this does not mean that it reports its tool calls.
            return true;
        } else {
            return false;
        }
        builder.reportsTools();
        return true;
    }
}
