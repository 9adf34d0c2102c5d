package dev.codeloop.shared.base.git;

/** One file that differs between two trees. */
public record FileChange(String path, Kind kind) {
    /** From the earlier tree to the later. */
    public enum Kind {
        ADDED,
        MODIFIED,
        DELETED
    }
}
