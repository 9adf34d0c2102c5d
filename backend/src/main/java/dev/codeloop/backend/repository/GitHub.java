package dev.codeloop.backend.repository;

import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.text.Texts;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The few calls to GitHub's REST API that the server makes. */
public final class GitHub {
    /** Below the ten seconds after which GitHub gives up on a webhook. */
    private static final Duration TIMEOUT = Duration.ofSeconds(8);

    private final Settings.@Nullable GitHub settings;
    private final @Nullable Endpoint api;

    public GitHub(Settings.@Nullable GitHub settings) {
        this.settings = settings;
        this.api = settings == null
                ? null
                : new Endpoint(
                        settings.api(),
                        "",
                        Map.of("Accept", "application/vnd.github+json", "X-GitHub-Api-Version", "2022-11-28"),
                        TIMEOUT);
    }

    private @Nullable String ownToken() {
        return settings == null ? null : settings.token();
    }

    public boolean postsStatuses() {
        return ownToken() != null;
    }

    public static Refusal off() {
        return new Refusal(
                404,
                "this server is not connected to GitHub",
                "its operator can set CODELOOP_GITHUB_TOKEN, except in local mode");
    }

    /**
     * The repository's metadata. Empty if the token cannot see it, or if it has moved.
     *
     * @param token a user's token; null for the server's own
     */
    Optional<JsonNode> metadata(String repository, @Nullable String token) {
        var reply = send(Endpoint.Request.of("GET", "/repos/" + repository, null), token != null ? token : ownToken());
        if (reply.status() == 404 || reply.status() == 301 || (reply.status() == 401 && token != null))
            return Optional.empty();
        var found = accepted(reply);
        return found.path("full_name").asString("").equalsIgnoreCase(repository)
                ? Optional.of(found)
                : Optional.empty();
    }

    public void postStatus(String repository, String commit, Record status) {
        accepted(send(Endpoint.Request.of("POST", "/repos/" + repository + "/statuses/" + commit, status), ownToken()));
    }

    private Endpoint.Reply send(Endpoint.Request request, @Nullable String token) {
        if (api == null) throw off();
        return api.send(
                request.onlyOnce().with(token == null ? Map.of() : Map.of("Authorization", "Bearer " + token.strip())),
                new Cancellation());
    }

    private static JsonNode accepted(Endpoint.Reply reply) {
        if (reply.succeeded()) return reply.json();
        throw new Problem(
                Problem.Code.REMOTE_ERROR,
                "GitHub answered " + reply.status() + ": "
                        + Texts.clip(Texts.plain(reply.json().path("message").asString("")), 200),
                "try again, or have the operator check the server's token");
    }
}
