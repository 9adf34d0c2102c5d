package dev.codeloop.shared.evidence.upload;

import dev.codeloop.shared.base.json.Range;
import java.util.List;

/**
 * One usage event. No other usage data is ever sent.
 *
 * @param projectHash salted on the user's machine, so it distinguishes projects without identifying them
 * @param ts the hour, in ISO 8601
 */
public record UsageEvent(
        String kind, @Range(min = 1, max = 1_000_000) int count, String projectHash, String ts) {
    /** The body of {@code POST /v1/usage}. */
    public record Batch(List<UsageEvent> events) {
        public static final int MOST_EVENTS = 1000;
    }
}
