package dev.codeloop.shared.evidence.verdict;

import dev.codeloop.sdk.Location;

/**
 * One item of the acceptance checklist, and whether a run proves it.
 *
 * @param evidence what proves it, or the first proof that is missing or failed
 */
public record Criterion(String file, int line, String text, Status status, String evidence) {
    /** {@code CLAIMED} is ticked and {@code OPEN} is not; neither names a proof. */
    public enum Status {
        PROVED,
        UNPROVED,
        CLAIMED,
        OPEN
    }

    public boolean proved() {
        return status == Status.PROVED;
    }

    public Location place() {
        return Location.of(file, line);
    }
}
