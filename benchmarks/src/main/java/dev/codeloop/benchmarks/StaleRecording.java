package dev.codeloop.benchmarks;

/** A case's recording does not hold what the integrity check needs. That is never taken for a result. */
final class StaleRecording extends RuntimeException {
    private final String reason;

    StaleRecording(Case subject, String reason) {
        super("%s: %s. Record it with the real tools: scripts/benchmark integrity --record --only '^%s$'"
                .formatted(subject.id(), reason, subject.id()));
        this.reason = reason;
    }

    String reason() {
        return reason;
    }
}
