package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;

/** Parses one agent's JSON events. {@link Transcripts} lists the dialects. */
interface Dialect {
    /** Adds the event to the transcript, and returns whether it belongs to this dialect. */
    boolean read(String type, JsonNode event, TranscriptBuilder builder);
}
