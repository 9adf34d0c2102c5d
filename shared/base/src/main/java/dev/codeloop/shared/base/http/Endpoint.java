package dev.codeloop.shared.base.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.text.Texts;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A client for a JSON API over HTTP. It follows no redirects, so the headers are sent to no other address. */
public final class Endpoint {
    /** @param json a missing node if the body is not JSON */
    public record Reply(int status, JsonNode json, String text) {
        public boolean succeeded() {
            return status / 100 == 2;
        }
    }

    /**
     * One HTTP request.
     *
     * @param path appended to the endpoint's address
     * @param repeatable whether it is idempotent, and so may be retried
     */
    public record Request(
            String method,
            String path,
            HttpRequest.BodyPublisher body,
            Map<String, String> headers,
            boolean repeatable) {
        public static Request of(String method, String path, @Nullable Object json) {
            var body = json == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofByteArray(Json.compact(json).getBytes(UTF_8));
            return new Request(method, path, body, Map.of(), true);
        }

        public Request onlyOnce() {
            return new Request(method, path, body, headers, false);
        }

        public Request with(Map<String, String> more) {
            return new Request(method, path, body, more, repeatable);
        }
    }

    private static final int MAX_ATTEMPTS = 4;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final Set<Integer> TRANSIENT_STATUSES = Set.of(502, 503, 504);
    private static final long LONGEST_PAUSE_SECONDS = 60;

    private final URI address;
    private final Map<String, String> headers;
    private final Duration timeout;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();

    /** @param path added to the address, before any query */
    public Endpoint(String url, String path, Map<String, String> headers, Duration timeout) {
        this.address = parse(url.strip().replaceFirst("/*(\\?|$)", path + "$1"));
        this.headers = headers;
        this.timeout = timeout;
    }

    public static URI parse(String url) {
        try {
            var address = new URI(url);
            if (url.matches("(?i)https?://.*")
                    && address.getHost() != null
                    && address.getUserInfo() == null
                    && address.getPort() <= 65_535) return address;
        } catch (java.net.URISyntaxException e) {
            // Rejected below, like any other invalid address.
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "the address is not one of HTTP or HTTPS",
                "write it as http://127.0.0.1:8080/path, with no name or password in it");
    }

    /** The address for messages. The query is left out, since it may hold an API key. */
    public String shown() {
        return address.toString().replaceFirst("\\?.*", "");
    }

    /** @throws Problem unless the status is 2xx */
    public JsonNode post(Object body, Cancellation cancellation) {
        var reply = send(Request.of("POST", "", body), cancellation);
        if (reply.succeeded()) return reply.json;
        throw refusal(reply);
    }

    /** Turns an error reply into a problem. Header values are redacted, since some servers echo a rejected key. */
    public Problem refusal(Reply reply) {
        var text = Stream.of("/error/message", "/message")
                .map(reply.json::at)
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .findFirst()
                .orElse(reply.text);
        for (var value : headers.values()) {
            var secret = value.substring(value.lastIndexOf(' ') + 1);
            if (secret.length() > 3) text = text.replace(secret, "[redacted]");
        }
        return new Problem(
                Problem.Code.REMOTE_ERROR,
                shown() + " answered " + reply.status + ": "
                        + Texts.clip(Texts.plain(text).replaceAll("\\s+", " ").strip(), 200),
                "check the address and the key");
    }

    /**
     * Sends the request. A repeatable one is retried after a network error or the status 429, 502, 503 or 504.
     *
     * @throws Problem if there is no response
     */
    public Reply send(Request request, Cancellation cancellation) {
        for (int tried = 1; ; tried++) {
            var backOff = Duration.ofMillis(125L << tried);
            try {
                var response = sendOnce(request, cancellation);
                int status = response.statusCode();
                var pause = response.headers()
                        .firstValue("Retry-After")
                        .filter(seconds -> seconds.matches("\\d{1,9}"))
                        .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                        .orElse(backOff);
                boolean again =
                        request.repeatable && (status == TOO_MANY_REQUESTS || TRANSIENT_STATUSES.contains(status));
                if (!again
                        || tried == MAX_ATTEMPTS
                        || pause.toSeconds() > LONGEST_PAUSE_SECONDS
                        || !cancellation.pause(pause))
                    return new Reply(status, Json.treeOrMissing(response.body()), response.body());
            } catch (ExecutionException e) {
                if (!request.repeatable || tried == MAX_ATTEMPTS || !cancellation.pause(backOff))
                    throw noResponse(requireNonNullElse(e.getCause(), e));
            }
        }
    }

    private HttpResponse<String> sendOnce(Request request, Cancellation cancellation) throws ExecutionException {
        var builder = HttpRequest.newBuilder(request.path.isEmpty() ? address : URI.create(shown() + request.path))
                .header("Content-Type", "application/json")
                .header("User-Agent", "codeloop/" + CodeLoopBuild.VERSION)
                .method(request.method, request.body);
        try {
            headers.forEach(builder::setHeader);
            request.headers.forEach(builder::setHeader);
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "a header cannot be sent as it is given",
                    "check the key and the headers for line breaks and stray characters");
        }
        var answer = client.sendAsync(builder.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        cancellation.onCancel(() -> answer.cancel(true));
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            answer.cancel(true);
            throw noResponse(e);
        } catch (InterruptedException | java.util.concurrent.CancellationException e) {
            throw new Problem(Problem.Code.CANCELLED, "it was cancelled", "run it again");
        }
    }

    private Problem noResponse(Throwable cause) {
        var why = cause instanceof java.net.ConnectException
                ? "it cannot be reached"
                : cause instanceof TimeoutException
                        ? "it took too long"
                        : requireNonNullElse(
                                cause.getMessage(), cause.getClass().getSimpleName());
        return new Problem(
                Problem.Code.REMOTE_ERROR,
                "no answer from " + shown() + ": " + why,
                "check the address and the network");
    }
}
