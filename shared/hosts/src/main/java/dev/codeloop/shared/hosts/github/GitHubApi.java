package dev.codeloop.shared.hosts.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.CodeLoopBuild;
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

/**
 * GitHub's REST API for the job's repository. The token is sent only to the API's URL: redirects and page links to
 * other URLs are not followed.
 */
final class GitHubApi {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final int MAX_ATTEMPTS = 4;
    private static final int MAX_PAGES = 200;

    private final ActionsJob job;
    private final Cancellation cancellation;
    private final String address;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    /**
     * The time left for retry delays, over all requests. Runner minutes cost money, and the verdict does not depend on
     * these requests.
     */
    private Duration retryBudget = Duration.ofMinutes(3);

    GitHubApi(ActionsJob job, Cancellation cancellation) {
        this.job = job;
        this.cancellation = cancellation;
        // An Enterprise token must not go to github.com just because one variable is missing.
        this.address = job.environment()
                .get("GITHUB_API_URL")
                .orElse(job.server().equals("https://github.com") ? "https://api.github.com" : job.server() + "/api/v3")
                .replaceAll("/+$", "");
    }

    /** The login of the token's user. Empty for an app's token, such as the job's own. */
    Optional<String> user() {
        var response = sendWithRetry("GET", address + "/user", null);
        if (response.status() >= 500) throw statusProblem(response);
        return Optional.of(response.body().path("login").asString(""))
                .filter(login -> response.succeeded() && !login.isEmpty());
    }

    /**
     * @param path relative to {@code /repos/OWNER/NAME}
     * @throws Problem if GitHub cannot be reached, or goes on throttling
     */
    ApiResponse send(String method, String path, @Nullable Object body) {
        return sendWithRetry(method, url(path), body);
    }

    /** @throws Problem unless it succeeds */
    JsonNode require(String method, String path, @Nullable Object body) {
        return bodyOrThrow(send(method, path, body));
    }

    /** Every page of a list. A partial list could miss CodeLoop's comment, or the removal of a label. */
    List<JsonNode> all(String path) {
        var items = new ArrayList<JsonNode>();
        var next = Optional.of(url(path) + "?per_page=100");
        for (int page = 0; next.isPresent(); page++) {
            if (page == MAX_PAGES || !next.get().startsWith(address + "/"))
                throw failure("GitHub's list has no end, or goes on at another address", "check GITHUB_API_URL");
            var response = sendWithRetry("GET", next.get(), null);
            if (!bodyOrThrow(response).isArray())
                throw failure("GitHub's answer is not a list", "check GITHUB_API_URL and any proxy");
            response.body().forEach(items::add);
            next = response.nextPage();
        }
        return items;
    }

    private String url(String path) {
        return address + "/repos/" + job.repository() + path;
    }

    private ApiResponse sendWithRetry(String method, String url, @Nullable Object body) {
        for (int attempt = 0; ; attempt++) {
            var response = sendOnce(method, url, body);
            // A POST is not retried after a server error, because it may have taken effect.
            boolean transientError = response.status() >= 500 && !method.equals("POST");
            if (!response.isThrottled() && !transientError) return response;
            var delay = transientError ? Duration.ofMillis(250L << attempt) : response.delay(attempt, Instant.now());
            if (attempt + 1 == MAX_ATTEMPTS || delay.compareTo(retryBudget) > 0 || !cancellation.pause(delay))
                throw statusProblem(response);
            retryBudget = retryBudget.minus(delay);
        }
    }

    private ApiResponse sendOnce(String method, String url, @Nullable Object body) {
        var token = job.token()
                .filter(value -> value.matches("[!-~]+"))
                .orElseThrow(() -> failure("GITHUB_TOKEN does not hold a token", "set it to the job's `github.token`"));
        try {
            var request = HttpRequest.newBuilder(URI.create(url))
                    .timeout(TIMEOUT)
                    .header("Authorization", "Bearer " + token)
                    .header("Accept", "application/vnd.github+json")
                    .header("X-GitHub-Api-Version", "2022-11-28")
                    .header("User-Agent", "codeloop/" + CodeLoopBuild.VERSION)
                    .header("Content-Type", "application/json")
                    .method(
                            method,
                            body == null
                                    ? HttpRequest.BodyPublishers.noBody()
                                    : HttpRequest.BodyPublishers.ofString(Json.compact(body), UTF_8));
            // The request's own timeout covers only the headers, so this one covers the body.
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

    static JsonNode bodyOrThrow(ApiResponse response) {
        if (!response.succeeded()) throw statusProblem(response);
        if (!response.body().isContainer())
            throw failure("GitHub's answer is not JSON", "check GITHUB_API_URL and any proxy");
        return response.body();
    }

    private static Problem statusProblem(ApiResponse response) {
        var hint = response.isThrottled()
                ? "its rate limit is reached; run the job again later"
                : switch (response.status()) {
                    case 401 -> "check that the token has not expired";
                    case 403, 404 ->
                        "check the workflow's `permissions`; the token of a fork or of Dependabot can only read";
                    default -> "run the job again";
                };
        return failure(
                "GitHub answered " + response.status()
                        + (response.message().isEmpty() ? "" : ": " + response.message()),
                hint);
    }

    private static Problem failure(String message, String hint) {
        return new Problem(Problem.Code.REMOTE_ERROR, message, hint);
    }
}
