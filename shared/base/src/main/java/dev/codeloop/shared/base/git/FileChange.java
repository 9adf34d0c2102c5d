package dev.codeloop.shared.base.git;

/** One file that differs between two trees. */
public record FileChange(String path, Kind kind) {
    /** How the later tree differs from the earlier one. */
    public enum Kind {
        ADDED,
        MODIFIED,
        DELETED
    }
}
