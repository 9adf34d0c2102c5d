package dev.codeloop.shared.hosts.github;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ApiResponseTest {
    private static final Instant NOW = Instant.ofEpochSecond(1000);

    private static ApiResponse forbidden(String message, Map<String, String> headers) {
        var lists = headers.entrySet().stream().collect(toMap(Map.Entry::getKey, header -> List.of(header.getValue())));
        return new ApiResponse(
                403,
                HttpHeaders.of(lists, (name, value) -> true),
                Json.mapper().createObjectNode().put("message", message));
    }

    @Test
    void retryAfterComesBeforeTheResetWhichComesBeforeBackingOff() {
        assertThat(forbidden("", Map.of("Retry-After", "7", "x-ratelimit-remaining", "0", "x-ratelimit-reset", "1020"))
                        .delay(0, NOW))
                .hasSeconds(7);
        assertThat(forbidden("", Map.of("x-ratelimit-remaining", "0", "x-ratelimit-reset", "1020"))
                        .delay(0, NOW))
                .hasSeconds(21);
        var secondary = forbidden(
                "You have exceeded a secondary rate limit",
                Map.of("x-ratelimit-remaining", "90", "x-ratelimit-reset", "4000"));
        assertThat(secondary.isThrottled()).isTrue();
        assertThat(List.of(secondary.delay(0, NOW), secondary.delay(1, NOW)))
                .containsExactly(Duration.ofMinutes(1), Duration.ofMinutes(2));
    }

    @Test
    void aMissingPermissionHasTheLimitsHeadersToo() {
        assertThat(forbidden(
                                "Resource not accessible by integration",
                                Map.of("x-ratelimit-remaining", "90", "x-ratelimit-reset", "4000"))
                        .isThrottled())
                .isFalse();
    }
}
