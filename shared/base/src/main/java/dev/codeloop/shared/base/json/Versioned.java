package dev.codeloop.shared.base.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;

/** A document that programs read. It begins with the version of its format. */
@JsonPropertyOrder(Versioned.KEY)
public interface Versioned {
    String KEY = "schema_version";

    /** Adding a key does not change the version. */
    @JsonProperty(KEY)
    default int schemaVersion() {
        return 1;
    }
}
