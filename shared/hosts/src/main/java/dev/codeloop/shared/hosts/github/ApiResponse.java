package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.text.Texts;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** One response of the API. A body that is not JSON reads as missing. */
record ApiResponse(int status, HttpHeaders headers, JsonNode body) {
    private static final Pattern NEXT = Pattern.compile("<([^>]+)>\\s*;\\s*rel=\"next\"");
    private static final Duration FIRST_BACK_OFF = Duration.ofMinutes(1);

    boolean succeeded() {
        return status / 100 == 2;
    }

    String message() {
        return Texts.clip(Texts.firstLine(Texts.plain(body.path("message").asString(""))), 200);
    }

    Optional<String> nextPage() {
        return headers.allValues("link").stream()
                .flatMap(link -> NEXT.matcher(link).results())
                .map(match -> match.group(1))
                .findFirst();
    }

    /** A 403 with no sign of a rate limit is a missing permission. */
    boolean isThrottled() {
        return status == 429
                || (status == 403
                        && (number("retry-after").isPresent()
                                || isQuotaExhausted()
                                || message().toLowerCase(Locale.ROOT).contains("rate limit")));
    }

    /** How long GitHub wants a throttled client to wait. */
    Duration delay(int earlierAttempts, Instant now) {
        return number("retry-after")
                .map(Duration::ofSeconds)
                .or(() -> untilQuotaResets(now))
                .orElse(FIRST_BACK_OFF.multipliedBy(1L << earlierAttempts));
    }

    private Optional<Duration> untilQuotaResets(Instant now) {
        if (!isQuotaExhausted()) return Optional.empty();
        return number("x-ratelimit-reset")
                .map(reset -> Duration.ofSeconds(Math.max(1, reset - now.getEpochSecond() + 1)));
    }

    private boolean isQuotaExhausted() {
        return number("x-ratelimit-remaining").equals(Optional.of(0L));
    }

    private Optional<Long> number(String header) {
        return headers.firstValue(header)
                .filter(value -> value.matches("\\d{1,12}"))
                .map(Long::valueOf);
    }
}
