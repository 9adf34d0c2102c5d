package dev.codeloop.backend.http;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import redis.clients.jedis.RedisClient;
import redis.clients.jedis.exceptions.JedisException;

/**
 * A rate limiter with one-minute windows that start at a subject's first request. The replicas share their counts in
 * Redis; without Redis, or while it is down, each counts by itself.
 */
public final class RateLimiter implements AutoCloseable {
    /** Becomes a response with the status 429. */
    static final class Exceeded extends RuntimeException {
        final long seconds;

        Exceeded(String what, long seconds) {
            super(what, null, false, false);
            this.seconds = seconds;
        }
    }

    private record Window(long count, long endsMs) {}

    private static final Logger LOG = LoggerFactory.getLogger(RateLimiter.class);
    private static final long WINDOW_MS = 60_000;
    private static final long REDIS_RETRY_MS = 10_000;

    /** One atomic script, so that no counter is left without an expiry. */
    private static final String COUNT =
            "local n = redis.call('INCR', KEYS[1]) if n == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end return {n, redis.call('PTTL', KEYS[1])}";

    private final Cache<String, Window> own = Caffeine.newBuilder()
            .maximumSize(100_000)
            .expireAfterWrite(Duration.ofMillis(WINDOW_MS))
            .build();
    private final @Nullable RedisClient redis;
    private final Clock clock;
    private volatile long skipRedisUntil;

    public RateLimiter(@Nullable String redisUrl, Clock clock) {
        this.redis = redisUrl == null ? null : connect(redisUrl);
        this.clock = clock;
    }

    private static RedisClient connect(String url) {
        RedisClient client = null;
        try {
            client = RedisClient.create(URI.create(url));
            client.ping();
            return client;
        } catch (JedisException | IllegalArgumentException e) {
            if (client != null) client.close();
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "could not open Redis at " + url.replaceFirst("(?<=//).*@|^[^/]*@", ""),
                    "write REDIS_URL as redis://:password@host:6379, and see that the server is up");
        }
    }

    /**
     * Counts one request, and throws if it is over the limit.
     *
     * @param what names the things counted, for the error message
     */
    public void count(String what, String subject, int limit) {
        var key = "codeloop:" + Digests.sha256(what + "\n" + subject).substring(0, 32);
        long now = clock.millis();
        var window = shared(key, now)
                .orElseGet(() -> requireNonNull(own.asMap()
                        .merge(
                                key,
                                new Window(1, now + WINDOW_MS),
                                (old, fresh) -> old.endsMs <= now ? fresh : new Window(old.count + 1, old.endsMs))));
        if (window.count > limit)
            throw new Exceeded(
                    "more than " + limit + " " + what + " in a minute",
                    Math.max(1, (window.endsMs - now + 999) / 1000));
    }

    private Optional<Window> shared(String key, long now) {
        if (redis == null || now < skipRedisUntil) return Optional.empty();
        try {
            var answer = (List<?>) redis.eval(COUNT, List.of(key), List.of(Long.toString(WINDOW_MS)));
            return Optional.of(new Window((Long) answer.get(0), now + (Long) answer.get(1)));
        } catch (JedisException e) {
            skipRedisUntil = now + REDIS_RETRY_MS;
            LOG.warn("Redis does not answer, so this replica counts by itself: {}", e.getMessage());
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        if (redis != null) redis.close();
    }
}
