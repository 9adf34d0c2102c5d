package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.evidence.verdict.Criterion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The status of one section.
 *
 * @param runId the run in which it last passed the gate
 * @param reopened whether that pass is void, because its files or those of a dependency were edited afterwards
 * @param edited its own files that have changed since that pass
 * @param criteria its acceptance criteria, judged against the latest run
 */
public record SectionAssessment(
        Section section,
        Status status,
        String reason,
        @Nullable String runId,
        boolean reopened,
        List<String> edited,
        List<Criterion> criteria,
        Present present) {
    /** {@code BLOCKED} means that it waits for a dependency, or for a person. */
    public enum Status {
        PENDING,
        IN_PROGRESS,
        COMPLETED,
        BLOCKED
    }

    /** Whether its criteria are proved on the current files. */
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

    /** Whether it is completed, but later work has broken one of its criteria. */
    public boolean broken() {
        return completed() && present == Present.UNPROVED;
    }

    public int proved() {
        return (int) criteria.stream().filter(Criterion::proved).count();
    }
}
