package dev.codeloop.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.backend.http.Access;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.UsageEvent;
import dev.codeloop.shared.operations.team.Publish;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Walks every route that the server has, so a new one is walked too. */
class OutsidersTest extends OnEachStack {
    private static final Set<String> FOR_ANYONE = Set.of(
            "GET /health",
            "GET /openapi.json",
            "GET /page.css",
            "GET /page.js",
            "GET /icon.svg",
            "GET /login",
            "POST /login",
            "GET /showcase",
            "POST /v1/auth/signup",
            "POST /v1/auth/login",
            "POST /v1/auth/logout",
            "POST /v1/auth/device",
            "GET /v1/badge",
            "GET /badge/{owner}/{repo}.svg");

    /** These are about the caller, and name nothing of anybody else's. */
    private static final Set<String> ABOUT_ONESELF = Set.of(
            "GET /",
            "GET /device",
            "POST /logout",
            "POST /v1/keys",
            "GET /v1/keys",
            "POST /v1/keys/validate",
            "GET /v1/repos",
            "POST /v1/usage",
            "GET /v1/usage",
            "GET /v1/billing",
            "POST /v1/billing/plan");

    @Test
    void nobodyElseGetsOrChangesAnything() {
        var owner = rig.signUp();
        var member = rig.signUp();
        var outsider = rig.signUp();
        var repository = Rig.newRepository();
        var sample = Sample.in(folder, true);
        var key = rig.send("POST /v1/keys", owner.token(), Map.of("name", "owners-key"));
        new Publish().run(new Publish.Request(null, true, repository, null), rig.cli(sample.project(), key.at("/key")));
        rig.send("POST /v1/repos/" + repository + "/members", owner.token(), new TeamApi.Member(member.email()))
                .expect(200);
        rig.send("PATCH /v1/repos/" + repository, owner.token(), Map.of("badge", false))
                .expect(200);
        rig.send(
                        "POST /v1/usage",
                        owner.token(),
                        new UsageEvent.Batch(List.of(new UsageEvent(
                                "owners_kind", 1, "0123abcd", Instant.now().toString()))))
                .expect(200);
        vendors.repository(repository, false, "MIT");
        var values = Map.of(
                "{owner}/{repo}",
                repository,
                "{run}",
                sample.run().id(),
                "<path>",
                "logs/custom-test.log",
                "{id}",
                key.at("/id"),
                "{email}",
                member.email());
        Map<Class<?>, Object> bodies = Map.of(
                TeamApi.Publication.class,
                sample.publication(repository),
                TeamApi.Claim.class,
                new TeamApi.Claim(repository, "admins-token"),
                TeamApi.Member.class,
                new TeamApi.Member(outsider.email()),
                TeamApi.RepositorySettings.class,
                new TeamApi.RepositorySettings("other", true, true),
                TeamApi.NewKey.class,
                new TeamApi.NewKey("mine", true, repository));
        Supplier<List<String>> state = () -> Stream.of(
                        "/v1/keys",
                        "/v1/repos",
                        sample.address(repository),
                        "/v1/usage?since=2020-01-01T00:00:00Z",
                        "/v1/billing")
                .map(path -> rig.send("GET " + path, owner.token()).expect(200).text())
                .toList();
        var before = state.get();

        // The route that signs out comes last.
        var routes = rig.server.routes().stream()
                .sorted(Comparator.comparing(route -> route.path().endsWith("/logout")))
                .toList();
        assertThat(routes.stream().map(route -> route.method() + " " + route.path()))
                .containsAll(FOR_ANYONE)
                .containsAll(ABOUT_ONESELF);
        for (var credential :
                new String[] {null, "cl_live_" + "0".repeat(64), "cl_test_x", rig.key(outsider, true), outsider.token()
                }) {
            boolean known = credential != null && !credential.startsWith("cl_test") && !credential.endsWith("00000000");
            for (var route : routes) {
                var name = route.method() + " " + route.path();
                var line = values.entrySet().stream()
                        .reduce(
                                name,
                                (text, value) -> text.replace(value.getKey(), value.getValue()),
                                (one, other) -> other);
                var body = route.method().equals("PUT")
                        ? sample.text("logs/custom-test.log")
                        : route.request() == null ? null : bodies.getOrDefault(route.request(), "{}");
                var reply = rig.send(line + "?repository=" + repository, credential, body);

                assertThat(reply.text())
                        .as(name)
                        .doesNotContain(
                                owner.email(),
                                member.email(),
                                sample.commit().substring(0, 7),
                                "owners-key",
                                "owners_kind",
                                "a-line-of-the-log",
                                "passed 100",
                                "Gate passed");
                if (FOR_ANYONE.contains(name) || (known && ABOUT_ONESELF.contains(name)))
                    assertThat(reply.status()).as(name).isLessThan(500);
                else if (reply.status() == 303)
                    assertThat(reply.header("Location")).as(name).startsWith("/login");
                else if (route.access() == Access.ANYONE
                        || route.access() == Access.SIGNED
                        || name.endsWith("/approve"))
                    assertThat(reply.status()).as(name).isBetween(400, 404);
                else assertThat(reply.status()).as(name).isIn(known ? List.of(401, 403, 404) : List.of(401));
            }
        }
        assertThat(state.get()).isEqualTo(before);
        assertThat(vendors.statuses).isEmpty();
    }
}
