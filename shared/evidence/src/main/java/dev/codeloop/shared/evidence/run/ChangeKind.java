package dev.codeloop.shared.evidence.run;

/** How a file differs from the base. A renamed file may have changed as well. */
public enum ChangeKind {
    ADDED,
    MODIFIED,
    DELETED,
    RENAMED
}
