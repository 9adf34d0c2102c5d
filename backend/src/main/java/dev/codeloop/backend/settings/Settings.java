package dev.codeloop.backend.settings;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.process.Environment;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has chosen. A part that is absent is off, or is kept on this machine.
 *
 * @param url the address under which users reach it, where that is not the one that it listens on
 * @param local whether any {@code cl_test_} key is accepted
 * @param open whether strangers use it, who must then prove that a repository is theirs
 * @param proxies how many proxies in front of it add to {@code X-Forwarded-For}
 */
public record Settings(
        String host,
        int port,
        @Nullable String url,
        Path dataDir,
        boolean local,
        boolean open,
        boolean signUpClosed,
        int proxies,
        Limits limits,
        @Nullable DatabaseUrl database,
        @Nullable S3 s3,
        @Nullable String redisUrl,
        @Nullable GitHub gitHub,
        @Nullable Stripe stripe) {
    /** Rates are for a minute. */
    public record Limits(
            int requests,
            int signIns,
            long fileBytes,
            long runBytes,
            @Nullable Long freeBytes) {}

    /** @param endpoint absent for Amazon's own */
    public record S3(@Nullable String endpoint, String region, String bucket, String accessKey, String secretKey) {}

    /** @param token the server's own, for statuses */
    public record GitHub(
            String api, @Nullable String token, @Nullable String webhookSecret) {}

    /** @param prices each plan's price id */
    public record Stripe(
            String key,
            String webhookSecret,
            Map<String, String> prices,
            @Nullable String api) {}

    public static final String FREE_PLAN = "free";
    private static final long MIB = 1 << 20;

    /** @throws Problem naming the variable that is wrong */
    public static Settings of(Environment environment) {
        var variables = new Variables(environment);
        boolean local = variables.is("CODELOOP_MODE", "team", "local");
        boolean open = variables.is("CODELOOP_PUBLIC", "false", "true");
        if (local && open)
            throw Variables.mistake(
                    "a public server cannot be in local mode, where anyone can make up a key",
                    "unset CODELOOP_MODE or CODELOOP_PUBLIC");
        var url = variables.address("CODELOOP_PUBLIC_URL").orElse(null);
        if (url != null && !Endpoint.parse(url).getRawPath().isEmpty())
            throw Variables.mistake("CODELOOP_PUBLIC_URL has a path", "give the server a host name of its own");
        int free = variables.number("CODELOOP_FREE_STORAGE_MB", 0, 100_000_000, 0);
        return new Settings(
                variables.text("CODELOOP_SERVER_HOST").orElse("127.0.0.1"),
                variables.number("CODELOOP_SERVER_PORT", 0, 65_535, 8787),
                url,
                Path.of(variables.text("CODELOOP_DATA_DIR").orElse("codeloop-data"))
                        .toAbsolutePath()
                        .normalize(),
                local,
                open,
                variables.is("CODELOOP_SIGNUP", "open", "closed"),
                variables.number("CODELOOP_TRUSTED_PROXIES", 0, 10, 0),
                new Limits(
                        variables.number("CODELOOP_RATE_LIMIT", 1, 100_000_000, 1200),
                        variables.number("CODELOOP_AUTH_RATE_LIMIT", 1, 100_000_000, 10),
                        variables.number("CODELOOP_MAX_FILE_MB", 1, 4096, 100) * MIB,
                        variables.number("CODELOOP_MAX_RUN_MB", 1, 1_000_000, 1024) * MIB,
                        free == 0 ? null : (Long) (free * MIB)),
                variables.text("DATABASE_URL").map(DatabaseUrl::parse).orElse(null),
                s3(variables, local),
                variables.text("REDIS_URL").orElse(null),
                local ? null : gitHub(variables, open),
                local ? null : stripe(variables));
    }

    private static @Nullable S3 s3(Variables variables, boolean local) {
        var endpoint = variables.address("S3_ENDPOINT");
        var bucket = endpoint.isPresent()
                ? Optional.of(variables.needed("S3_BUCKET", "S3_ENDPOINT"))
                : variables.text("S3_BUCKET");
        if (local && bucket.isPresent() && endpoint.isEmpty())
            throw Variables.mistake(
                    "in local mode nothing may go to Amazon's S3",
                    "set S3_ENDPOINT to a server of your own, or unset S3_BUCKET");
        return bucket.map(name -> new S3(
                        endpoint.orElse(null),
                        variables.text("S3_REGION").orElse("us-east-1"),
                        name,
                        variables.needed("S3_ACCESS_KEY", "S3_BUCKET"),
                        variables.needed("S3_SECRET_KEY", "S3_BUCKET")))
                .orElse(null);
    }

    private static @Nullable GitHub gitHub(Variables variables, boolean open) {
        var secret = variables.text("CODELOOP_GITHUB_WEBHOOK_SECRET").orElse(null);
        var token = secret == null
                ? variables.text("CODELOOP_GITHUB_TOKEN").orElse(null)
                : variables.needed("CODELOOP_GITHUB_TOKEN", "CODELOOP_GITHUB_WEBHOOK_SECRET");
        var api = variables.address("CODELOOP_GITHUB_API_URL");
        return open || token != null || api.isPresent()
                ? new GitHub(api.orElse("https://api.github.com"), token, secret)
                : null;
    }

    private static @Nullable Stripe stripe(Variables variables) {
        var key = variables.text("STRIPE_SECRET_KEY");
        if (key.isEmpty()) return null;
        var prices = new TreeMap<String, String>();
        for (var plan : variables.needed("STRIPE_PLANS", "STRIPE_SECRET_KEY").split(",")) {
            var sides = plan.strip().split("\\s*=\\s*");
            if (sides.length != 2 || !sides[0].matches("[\\w-]{1,100}") || sides[0].equals(FREE_PLAN))
                throw Variables.mistake(
                        "STRIPE_PLANS is not a list of paid plans", "write team=price_123,business=price_456");
            prices.put(sides[0], sides[1]);
        }
        return new Stripe(
                key.get(),
                variables.needed("STRIPE_WEBHOOK_SECRET", "STRIPE_SECRET_KEY"),
                prices,
                variables.address("STRIPE_API_URL").orElse(null));
    }

    /** Such a server answers only under this machine's names, which stops DNS rebinding. */
    public boolean onlyForThisMachine() {
        return url == null && host.matches("127\\.0\\.0\\.1|localhost|::1");
    }

    @Override
    public String toString() {
        return "the settings of " + host + ":" + port;
    }
}
