package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.hosts.github.GitHubResult.Posting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A GitHub check run on the commit, which a branch protection rule can require. */
record CheckRun(GitHubApi api, ActionsJob job, ActionInstance subject) {
    static final int SUMMARY_LIMIT = 65_535;

    private static final int PER_REQUEST = 50;
    /** Nobody would read more, and every fifty cost one more request. */
    private static final int ANNOTATION_LIMIT = 500;

    private record CheckAnnotation(
            String path, int startLine, int endLine, String annotationLevel, String title, String message) {}

    private record Output(String title, String summary, List<CheckAnnotation> annotations) {}

    private record Check(
            String name,
            String headSha,
            String status,
            String conclusion,
            @Nullable String detailsUrl,
            Output output) {}

    Posting post(boolean passed, String title, String summary, List<Annotation> annotations) {
        var head = job.head();
        if (head.isEmpty()) return Posting.skipped("GITHUB_SHA names no commit");
        var located = annotations.stream()
                .flatMap(annotation -> toCheckAnnotation(annotation).stream())
                .limit(ANNOTATION_LIMIT)
                .toList();
        IntFunction<Output> from = first ->
                new Output(title, summary, located.subList(first, Math.min(located.size(), first + PER_REQUEST)));
        var name = "CodeLoop" + (subject.title().isEmpty() ? "" : " (" + subject.title() + ")");
        var response = api.send(
                "POST",
                "/check-runs",
                new Check(
                        name,
                        head.get(),
                        "completed",
                        passed ? "success" : "failure",
                        job.runUrl().orElse(null),
                        from.apply(0)));
        if (response.status() == 403) return Posting.skipped("the token lacks `checks: write`");
        var created = GitHubApi.bodyOrThrow(response);
        for (int first = PER_REQUEST; first < located.size(); first += PER_REQUEST)
            api.require("PATCH", "/check-runs/" + created.path("id").asLong(0), Map.of("output", from.apply(first)));
        return new Posting(Posting.Status.CREATED, created.path("html_url").asString(""));
    }

    private static Optional<CheckAnnotation> toCheckAnnotation(Annotation annotation) {
        int line = Objects.requireNonNullElse(annotation.line(), 1);
        var level = annotation.level() == Annotation.Level.ERROR ? "failure" : Texts.label(annotation.level());
        return Optional.ofNullable(annotation.path())
                .map(path -> new CheckAnnotation(path, line, line, level, annotation.title(), annotation.message()));
    }
}
