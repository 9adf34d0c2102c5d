package dev.codeloop.evals.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.Ending;
import dev.codeloop.shared.artifact.Product;
import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Cancellation;
import dev.codeloop.shared.text.Texts;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** An address that takes JSON. No redirect is followed, so the headers go nowhere else. */
public final class Endpoint {
    private static final int TRIES = 4;
    private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);
    private static final long LONGEST_PAUSE_SECONDS = 60;

    private final URI address;
    private final Map<String, String> headers;
    private final Duration timeout;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(30))
            .build();

    /** @param path added to the address, before any query */
    public Endpoint(String url, String path, Map<String, String> headers, Duration timeout) {
        this.address = parse(url.strip().replaceFirst("/*(\\?|$)", path + "$1"));
        this.headers = headers;
        this.timeout = timeout;
    }

    private static URI parse(String url) {
        try {
            var address = new URI(url);
            if (url.matches("(?i)https?://.*") && address.getHost() != null && address.getUserInfo() == null)
                return address;
        } catch (java.net.URISyntaxException e) {
            // Refused below, like any other address that will not do.
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "the address is not one of HTTP or HTTPS",
                "write it as http://127.0.0.1:8080/path, with no name or password in it");
    }

    /** Without the query, which may hold a key. */
    public String shown() {
        return address.toString().replaceFirst("\\?.*", "");
    }

    /** @return the answer's body; a missing node if that is not JSON */
    public JsonNode post(Object body, Cancellation cancellation) {
        for (int tried = 1; ; tried++) {
            var response = once(Json.compact(body), cancellation);
            if (response.statusCode() / 100 == 2) return parsed(response.body());
            var pause = response.headers()
                    .firstValue("Retry-After")
                    .filter(seconds -> seconds.matches("\\d{1,9}"))
                    .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                    .orElse(Duration.ofMillis(250L << tried));
            if (!PASSING.contains(response.statusCode())
                    || tried == TRIES
                    || pause.toSeconds() > LONGEST_PAUSE_SECONDS
                    || !cancellation.pause(pause))
                throw new Problem(
                        Problem.Code.REMOTE_ERROR,
                        shown() + " answered " + response.statusCode() + ": " + excerpt(response.body()),
                        "check the address and the key");
        }
    }

    /** Some servers repeat the key that they refuse. */
    private String excerpt(String body) {
        var text = parsed(body).at("/error/message").isString()
                ? parsed(body).at("/error/message").asString()
                : body;
        for (var value : headers.values()) {
            var secret = value.substring(value.lastIndexOf(' ') + 1);
            if (secret.length() > 3) text = text.replace(secret, "[redacted]");
        }
        return Texts.clip(Texts.plain(text).replaceAll("\\s+", " ").strip(), 200);
    }

    private HttpResponse<String> once(String body, Cancellation cancellation) {
        var request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .header("User-Agent", "codeloop/" + Product.VERSION)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body.getBytes(UTF_8)));
        headers.forEach((name, value) -> {
            try {
                request.setHeader(name, value);
            } catch (IllegalArgumentException e) {
                throw new Problem(
                        Problem.Code.BAD_USAGE,
                        "a header cannot be sent as it is given",
                        "check the key and the headers for line breaks and stray characters");
            }
        });
        var answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        cancellation.onCancel(() -> answer.cancel(true));
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            answer.cancel(true);
            var cause = requireNonNullElse(e.getCause(), e);
            throw new Problem(
                    Problem.Code.REMOTE_ERROR,
                    "no answer from " + shown() + ": "
                            + requireNonNullElse(
                                    cause.getMessage(), cause.getClass().getSimpleName()),
                    "check the address and the network");
        } catch (InterruptedException | java.util.concurrent.CancellationException e) {
            throw Ending.cancelled();
        }
    }

    private static JsonNode parsed(String body) {
        try {
            return Json.mapper().readTree(body);
        } catch (JacksonException notJson) {
            return Json.mapper().missingNode();
        }
    }
}
