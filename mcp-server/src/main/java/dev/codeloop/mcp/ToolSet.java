package dev.codeloop.mcp;

/** Which tools a server offers. Every listed tool takes up some of the agent's context in every conversation. */
public enum ToolSet {
    CORE,
    ALL;

    boolean includes(ToolSet other) {
        return compareTo(other) >= 0;
    }
}
