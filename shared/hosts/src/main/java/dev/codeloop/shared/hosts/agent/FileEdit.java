package dev.codeloop.shared.hosts.agent;

import java.util.List;

/**
 * What {@code init} does to one file.
 *
 * @param parts such as "MCP server" and "stop hook"
 */
public record FileEdit(String path, Change change, List<String> parts) {
    public enum Change {
        CREATED,
        UPDATED,
        DELETED,
        UNCHANGED
    }
}
