package dev.codeloop.shared.evidence.verdict;

/**
 * One rule's result.
 *
 * @param score 1 when met, else the fraction that is met
 */
public record Gate(String name, Status status, boolean blocker, int weight, double score, String evidence) {
    public static final String METRICS = "metrics_within_bounds";

    public static final String FRESH = "evidence_fresh";

    public static final String INTEGRITY = "test_integrity";

    /** An unmeasured gate does not pass. */
    public enum Status {
        PASS,
        FAIL,
        UNMEASURED,
        WAIVED,
        NOT_APPLICABLE
    }

    public boolean applies() {
        return status != Status.NOT_APPLICABLE;
    }

    public boolean fallsShort() {
        return status == Status.FAIL || status == Status.UNMEASURED;
    }
}
