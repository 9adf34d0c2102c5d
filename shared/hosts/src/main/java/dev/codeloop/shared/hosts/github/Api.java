package dev.codeloop.shared.hosts.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Product;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** GitHub's REST API for the job's repository. The token goes to that one address, and follows no redirect or link away from it. */
final class Api {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int ATTEMPTS = 4;
    private static final int PAGE_LIMIT = 200;

    private final Job job;
    private final Cancellation cancellation;
    private final String address;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    /** For all requests together: a runner's minutes are paid for, and the verdict does not depend on them. */
    private Duration patience = Duration.ofMinutes(3);

    Api(Job job, Cancellation cancellation) {
        this.job = job;
        this.cancellation = cancellation;
        // An Enterprise token must not go to github.com just because one variable is missing.
        this.address = job.environment()
                .get("GITHUB_API_URL")
                .orElse(job.server().equals("https://github.com") ? "https://api.github.com" : job.server() + "/api/v3")
                .replaceAll("/+$", "");
    }

    /** Whose token it is. An app's token, such as a job's own, is nobody's. */
    Optional<String> user() {
        var answer = exchange("GET", address + "/user", null);
        if (answer.status() >= 500) throw refusal(answer);
        return Optional.of(answer.body().path("login").asString(""))
                .filter(login -> answer.succeeded() && !login.isEmpty());
    }

    /**
     * @param path below the repository
     * @throws Problem if GitHub cannot be reached, or goes on throttling
     */
    ApiResponse send(String method, String path, @Nullable Object body) {
        return exchange(method, url(path), body);
    }

    /** @throws Problem unless it succeeds */
    JsonNode require(String method, String path, @Nullable Object body) {
        return accepted(send(method, path, body));
    }

    /** Every page of a list. A part of one could hide our comment, or that a label was taken off. */
    List<JsonNode> all(String path) {
        var items = new ArrayList<JsonNode>();
        var next = Optional.of(url(path) + "?per_page=100");
        for (int page = 0; next.isPresent(); page++) {
            if (page == PAGE_LIMIT || !next.get().startsWith(address + "/"))
                throw failure("GitHub's list has no end, or goes on at another address", "check GITHUB_API_URL");
            var answer = exchange("GET", next.get(), null);
            if (!accepted(answer).isArray())
                throw failure("GitHub's answer is not a list", "check GITHUB_API_URL and any proxy");
            answer.body().forEach(items::add);
            next = answer.nextPage();
        }
        return items;
    }

    private String url(String path) {
        return address + "/repos/" + job.repository() + path;
    }

    private ApiResponse exchange(String method, String url, @Nullable Object body) {
        for (int attempt = 0; ; attempt++) {
            var answer = once(method, url, body);
            // A POST that ended in a server's error may have been carried out.
            boolean passing = answer.status() >= 500 && !method.equals("POST");
            if (!answer.isThrottled() && !passing) return answer;
            var delay = passing ? Duration.ofMillis(250L << attempt) : answer.delay(attempt, Instant.now());
            if (attempt + 1 == ATTEMPTS || delay.compareTo(patience) > 0 || !cancellation.pause(delay))
                throw refusal(answer);
            patience = patience.minus(delay);
        }
    }

    private ApiResponse once(String method, String url, @Nullable Object body) {
        var token = job.token()
                .filter(value -> value.matches("[!-~]+"))
                .orElseThrow(() -> failure("GITHUB_TOKEN does not hold a token", "set it to the job's `github.token`"));
        try {
            var request = HttpRequest.newBuilder(URI.create(url))
                    .timeout(TIMEOUT)
                    .header("Authorization", "Bearer " + token)
                    .header("Accept", "application/vnd.github+json")
                    .header("X-GitHub-Api-Version", "2022-11-28")
                    .header("User-Agent", "codeloop/" + Product.VERSION)
                    .header("Content-Type", "application/json")
                    .method(
                            method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofString(Json.compact(body), UTF_8));
            // The request's own time limit ends with the headers.
            var response = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                    .get(2 * TIMEOUT.toSeconds(), TimeUnit.SECONDS);
            return new ApiResponse(response.statusCode(), response.headers(), Json.treeOrMissing(response.body()));
        } catch (ExecutionException | TimeoutException | IllegalArgumentException e) {
            var cause = Objects.requireNonNullElse(e.getCause(), e);
            throw failure(
                    "could not reach %s: %s"
                            .formatted(
                                    address,
                                    Objects.requireNonNullElse(
                                            cause.getMessage(), cause.getClass().getSimpleName())),
                    "check the network and GITHUB_API_URL");
        } catch (InterruptedException e) {
            cancellation.cancel();
            throw new Problem(Problem.Code.CANCELLED, "it was cancelled", "run the job again");
        }
    }

    static JsonNode accepted(ApiResponse answer) {
        if (!answer.succeeded()) throw refusal(answer);
        if (!answer.body().isContainer())
            throw failure("GitHub's answer is not JSON", "check GITHUB_API_URL and any proxy");
        return answer.body();
    }

    private static Problem refusal(ApiResponse answer) {
        var hint = answer.isThrottled()
                ? "its rate limit is reached; run the job again later"
                : switch (answer.status()) {
                    case 401 -> "check that the token has not expired";
                    case 403, 404 ->
                        "check the workflow's `permissions`; the token of a fork or of Dependabot can only read";
                    default -> "run the job again";
                };
        return failure(
                "GitHub answered " + answer.status() + (answer.message().isEmpty() ? "" : ": " + answer.message()),
                hint);
    }

    private static Problem failure(String message, String hint) {
        return new Problem(Problem.Code.REMOTE_ERROR, message, hint);
    }
}
