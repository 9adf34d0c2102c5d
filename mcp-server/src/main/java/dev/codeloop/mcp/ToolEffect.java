package dev.codeloop.mcp;

import java.util.Map;
import java.util.TreeMap;

/** A tool's side effects. Hosts use them to decide whether to ask the user before a call. */
enum ToolEffect {
    /** Changes nothing. */
    READS,
    /** Adds runs or other files of CodeLoop's own, and changes nothing else. */
    RECORDS,
    /** Calls a remote service, and writes only files of CodeLoop's own. */
    FETCHES,
    /** Overwrites files that the project commits. */
    REPLACES,
    /** Runs the project's own commands, which write their outputs and may use the network. */
    RUNS;

    Map<String, Boolean> annotations() {
        return this == READS
                ? new TreeMap<>(Map.of("readOnlyHint", true, "openWorldHint", false))
                : new TreeMap<>(Map.of(
                        "readOnlyHint",
                        false,
                        "destructiveHint",
                        this == REPLACES,
                        "openWorldHint",
                        this == RUNS || this == FETCHES));
    }
}
