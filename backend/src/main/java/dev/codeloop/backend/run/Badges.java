package dev.codeloop.backend.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.export.Badge;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The public badges. One is kept for two seconds, which is as long as another replica may lag. */
public final class Badges {
    /** A badge in both of its forms. */
    private record Drawn(String svg, String json, String version) {
        static Drawn of(Badge badge) {
            return new Drawn(
                    badge.svg(),
                    badge.endpointJson(),
                    "\"" + Digests.sha256(badge.svg()).substring(0, 20) + "\"");
        }
    }

    private record Subject(String repository, String project) {}

    private static final Drawn NONE = Drawn.of(Badge.NO_VERDICT);

    private final Repositories repositories;
    private final Runs runs;
    private final Cache<Subject, Drawn> recent = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(2))
            .build();

    public Badges(Repositories repositories, Runs runs) {
        this.repositories = repositories;
        this.runs = runs;
    }

    public List<Route> all() {
        return List.of(
                Route.raw(
                                "GET /badge/{owner}/{repo}.svg",
                                Access.OPEN,
                                "The latest verdict on a clean commit of the default branch",
                                "image/svg+xml",
                                call -> send(call, "image/svg+xml", Drawn::svg))
                        .querying("project")
                        .answering(200, 304),
                Route.raw(
                                "GET /v1/badge",
                                Access.OPEN,
                                "The same, as an endpoint for shields.io",
                                "application/json",
                                call -> send(call, "application/json", Drawn::json))
                        .querying("repository", "project")
                        .answering(200, 304));
    }

    public void forget(String repository) {
        recent.asMap().keySet().removeIf(subject -> subject.repository.equals(repository));
    }

    /** GitHub's image proxy keeps a picture unless it is told not to, and then asks again by its ETag. */
    private void send(Call call, String mediaType, Function<Drawn, String> form) {
        var drawn = recent.get(new Subject(call.repository(), Texts.clip(call.query("project"), 300)), this::draw);
        var context = call.context()
                .header("Cache-Control", "no-cache, max-age=0")
                .header("ETag", drawn.version)
                .header("Cross-Origin-Resource-Policy", "cross-origin")
                .contentType(mediaType);
        if (requireNonNullElse(context.header("If-None-Match"), "").contains(drawn.version)) context.status(304);
        else context.result(form.apply(drawn).getBytes(UTF_8));
    }

    /** A repository that is unknown or has its badge off looks like one with no run. */
    private Drawn draw(Subject subject) {
        return repositories
                .withPublicBadge(subject.repository)
                .flatMap(repository -> runs.onDefaultBranch(repository, subject.project, 1).stream()
                        .findFirst())
                .map(run -> run.read().badge())
                .map(Drawn::of)
                .orElse(NONE);
    }
}
