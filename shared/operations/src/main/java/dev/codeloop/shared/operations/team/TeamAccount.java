package dev.codeloop.shared.operations.team;

import dev.codeloop.shared.base.http.Endpoint.Request;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.operations.call.Invocation;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The team server's account operations: signing in, API keys, and a repository's settings. */
public final class TeamAccount {
    private final TeamServer server;
    private final Invocation call;

    public TeamAccount(Invocation call) {
        this.server = new TeamServer(call.environment(), call.cancellation());
        this.call = call;
    }

    /** @param show receives the page to open, and the code that the page must show */
    public TeamResult.Login login(BiConsumer<String, String> show) {
        var handshake =
                server.asAnyone(Request.of("POST", "/v1/auth/device", null).onlyOnce(), TeamApi.Handshake.class);
        // Build the URL here instead of using the response's, so that the server cannot send the browser elsewhere.
        show.accept(
                server.url() + "/device?code=" + PathNames.inUrl(handshake.userCode()),
                Texts.plain(handshake.userCode()));
        while (call.cancellation().pause(Duration.ofSeconds(Math.max(1, handshake.intervalSeconds())))) {
            var signedIn = server.asAnyone(
                            Request.of("POST", "/v1/auth/device/token", new TeamApi.Poll(handshake.deviceCode())),
                            TeamApi.Polled.class)
                    .signedIn();
            if (signedIn == null) continue;
            server.savedLogin().save(signedIn);
            return new TeamResult.Login(server.url(), signedIn.email());
        }
        throw new Problem(Problem.Code.CANCELLED, "the sign-in was cancelled", "run `codeloop login` again");
    }

    /** If the server cannot be reached, this throws and keeps the saved token, since the token is still valid there. */
    public TeamResult.Login logout() {
        if (server.savedLogin().token().isPresent())
            server.asPerson(Request.of("POST", "/v1/auth/logout", null), TeamApi.Done.class);
        server.savedLogin().forget();
        return new TeamResult.Login(server.url(), null);
    }

    public TeamResult.Keys keys() {
        return new TeamResult.Keys(server.asPerson(Request.of("GET", "/v1/keys", null), TeamApi.Keys.class)
                .keys());
    }

    public TeamResult.Keys createKey(TeamApi.NewKey key) {
        return new TeamResult.Keys(
                List.of(server.asPerson(Request.of("POST", "/v1/keys", key).onlyOnce(), TeamApi.Key.class)));
    }

    public TeamResult.Keys rotateKey(String id) {
        return new TeamResult.Keys(List.of(server.asPerson(
                Request.of("POST", "/v1/keys/" + segment(id) + "/rotate", null).onlyOnce(), TeamApi.Key.class)));
    }

    /** Returns the remaining keys. */
    public TeamResult.Keys revokeKey(String id) {
        server.asPerson(Request.of("DELETE", "/v1/keys/" + segment(id), null).onlyOnce(), TeamApi.Done.class);
        return keys();
    }

    public TeamResult.Repository repository(@Nullable String name) {
        return new TeamResult.Repository(
                server.asPublisher(Request.of("GET", pathOf(name), null), TeamApi.Repository.class));
    }

    /** The GitHub token is sent only if the person asks for that. */
    public TeamResult.Repository claim(@Nullable String name, boolean withGitHub) {
        var token = !withGitHub
                ? null
                : call.environment()
                        .get("GITHUB_TOKEN")
                        .or(() -> call.environment().get("GH_TOKEN"))
                        .orElseThrow(() -> new Problem(
                                Problem.Code.BAD_USAGE,
                                "GITHUB_TOKEN is not set",
                                "set it to a token of yours that can read this repository's metadata"));
        return changed(Request.of(
                "POST",
                "/v1/repos",
                new TeamApi.Claim(RepositoryName.choose(name, call.project(), call.environment()), token)));
    }

    public TeamResult.Repository configure(@Nullable String name, TeamApi.RepositorySettings settings) {
        return changed(Request.of("PATCH", pathOf(name), settings));
    }

    public TeamResult.Repository addMember(@Nullable String name, String email) {
        return changed(Request.of("POST", pathOf(name) + "/members", new TeamApi.Member(email)));
    }

    public TeamResult.Repository removeMember(@Nullable String name, String email) {
        return changed(Request.of("DELETE", pathOf(name) + "/members/" + segment(email), null));
    }

    private TeamResult.Repository changed(Request request) {
        return new TeamResult.Repository(server.asPerson(request, TeamApi.Repository.class));
    }

    private String pathOf(@Nullable String name) {
        return "/v1/repos/" + RepositoryName.choose(name, call.project(), call.environment());
    }

    private static String segment(String text) {
        return PathNames.inUrl(text).replace("/", "%2F");
    }
}
