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

/** The public badges. Each is cached for two seconds, so another replica can be stale for at most that long. */
public final class Badges {
    /** A badge as SVG and as JSON, with its ETag. */
    private record Rendered(String svg, String json, String version) {
        static Rendered of(Badge badge) {
            return new Rendered(
                    badge.svg(),
                    badge.endpointJson(),
                    "\"" + Digests.sha256(badge.svg()).substring(0, 20) + "\"");
        }
    }

    private record Subject(String repository, String project) {}

    private static final Rendered NONE = Rendered.of(Badge.NO_VERDICT);

    private final Repositories repositories;
    private final Runs runs;
    private final Cache<Subject, Rendered> recent = Caffeine.newBuilder()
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
                                call -> send(call, "image/svg+xml", Rendered::svg))
                        .querying("project")
                        .answering(200, 304),
                Route.raw(
                                "GET /v1/badge",
                                Access.OPEN,
                                "The same, as an endpoint for shields.io",
                                "application/json",
                                call -> send(call, "application/json", Rendered::json))
                        .querying("repository", "project")
                        .answering(200, 304));
    }

    public void forget(String repository) {
        recent.asMap().keySet().removeIf(subject -> subject.repository.equals(repository));
    }

    /** GitHub's image proxy caches an image unless it is sent no-cache, and then revalidates it by its ETag. */
    private void send(Call call, String mediaType, Function<Rendered, String> form) {
        var rendered = recent.get(new Subject(call.repository(), Texts.clip(call.query("project"), 300)), this::render);
        var context = call.context()
                .header("Cache-Control", "no-cache, max-age=0")
                .header("ETag", rendered.version)
                .header("Cross-Origin-Resource-Policy", "cross-origin")
                .contentType(mediaType);
        if (requireNonNullElse(context.header("If-None-Match"), "").contains(rendered.version)) context.status(304);
        else context.result(form.apply(rendered).getBytes(UTF_8));
    }

    /** A repository that is unknown or has its badge off looks like one with no run. */
    private Rendered render(Subject subject) {
        return repositories
                .withPublicBadge(subject.repository)
                .flatMap(repository -> runs.onDefaultBranch(repository, subject.project, 1).stream()
                        .findFirst())
                .map(run -> run.read().badge())
                .map(Rendered::of)
                .orElse(NONE);
    }
}
