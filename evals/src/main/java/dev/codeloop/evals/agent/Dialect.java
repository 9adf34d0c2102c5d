package dev.codeloop.evals.agent;

import tools.jackson.databind.JsonNode;

/** One agent's JSON events. {@link Transcripts} lists them. */
interface Dialect {
    /** Notes what the event tells, and returns whether it is one of this dialect's. */
    boolean read(String type, JsonNode event, Notes notes);
}
