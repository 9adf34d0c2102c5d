package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.hosts.github.GitHubResult.Posting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A check of its own on the commit, which a branch rule can require. */
record CheckRun(Api api, Job job, Subject subject) {
    static final int SUMMARY_LIMIT = 65_535;

    private static final int PER_REQUEST = 50;
    /** More would not be read, and each fifty cost a request. */
    private static final int ANNOTATION_LIMIT = 500;

    private record Mark(
            String path, int startLine, int endLine, String annotationLevel, String title, String message) {}

    private record Output(String title, String summary, List<Mark> annotations) {}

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
        var marks = annotations.stream()
                .flatMap(annotation -> mark(annotation).stream())
                .limit(ANNOTATION_LIMIT)
                .toList();
        IntFunction<Output> from =
                first -> new Output(title, summary, marks.subList(first, Math.min(marks.size(), first + PER_REQUEST)));
        var name = "CodeLoop" + (subject.title().isEmpty() ? "" : " (" + subject.title() + ")");
        var response = api.send(
                "POST",
                "/check-runs",
                new Check(
                        name,
                        head.get(),
                        "completed",
                        passed ? "success" : "failure",
                        job.page().orElse(null),
                        from.apply(0)));
        if (response.status() == 403) return Posting.skipped("the token lacks `checks: write`");
        var created = Api.accepted(response);
        for (int first = PER_REQUEST; first < marks.size(); first += PER_REQUEST)
            api.require("PATCH", "/check-runs/" + created.path("id").asLong(0), Map.of("output", from.apply(first)));
        return new Posting(Posting.Status.CREATED, created.path("html_url").asString(""));
    }

    private static Optional<Mark> mark(Annotation annotation) {
        int line = Objects.requireNonNullElse(annotation.line(), 1);
        var level = annotation.level() == Annotation.Level.ERROR ? "failure" : Texts.label(annotation.level());
        return Optional.ofNullable(annotation.path())
                .map(path -> new Mark(path, line, line, level, annotation.title(), annotation.message()));
    }
}
