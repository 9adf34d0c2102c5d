package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.evidence.verdict.Criterion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a section stands.
 *
 * @param runId the run in which it last passed the gate
 * @param reopened whether edits to its files, or to those of a section that it rests on, have ended that pass
 * @param edited its own files that have changed since that pass
 * @param criteria as the latest run shows them
 */
public record Assessment(
        Section section,
        Status status,
        String reason,
        @Nullable String runId,
        boolean reopened,
        List<String> edited,
        List<Criterion> criteria,
        Present present) {
    /** {@code BLOCKED} waits for a dependency, or for a person. */
    public enum Status {
        PENDING,
        IN_PROGRESS,
        COMPLETED,
        BLOCKED
    }

    /** What is known of its criteria on the files as they are now. */
    public enum Present {
        PROVED,
        UNPROVED,
        /** No full run of these files has passed or failed. */
        UNKNOWN
    }

    public String id() {
        return section.id();
    }

    public boolean completed() {
        return status == Status.COMPLETED;
    }

    /** It keeps its pass, but later work has undone what that proved. */
    public boolean broken() {
        return completed() && present == Present.UNPROVED;
    }

    public int proved() {
        return (int) criteria.stream().filter(Criterion::proved).count();
    }
}
