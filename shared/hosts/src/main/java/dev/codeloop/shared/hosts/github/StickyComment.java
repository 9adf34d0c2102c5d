package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.hosts.github.GitHubResult.Posting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import tools.jackson.databind.JsonNode;

/**
 * The single comment that one use of the Action keeps up to date on a pull request. A comment is recognised by both its
 * marker and its author.
 */
final class StickyComment {
    /** In bytes, which is on the safe side of GitHub's limit in characters. */
    private static final int SIZE_LIMIT = 65_536;

    private record Found(long id, String body, String url) {}

    private final GitHubApi api;
    private final int pullRequest;
    private final String marker;
    private final String author;
    /** Oldest first. There are several only where two jobs posted at the same moment. */
    private final List<Found> ours;

    /** @param appLogin the login that comments appear under if the token is an app's */
    StickyComment(GitHubApi api, int pullRequest, ActionInstance subject, String appLogin) {
        this.api = api;
        this.pullRequest = pullRequest;
        this.marker = "<!-- codeloop:" + subject.key() + " -->";
        this.author = api.user().orElse(appLogin);
        this.ours = find();
    }

    private List<Found> find() {
        return api.all(comments()).stream()
                .filter(comment ->
                        isOurs(comment) && comment.path("body").asString("").startsWith(marker))
                .map(comment -> new Found(
                        comment.path("id").asLong(0),
                        comment.path("body").asString(""),
                        comment.path("html_url").asString("")))
                .toList();
    }

    private boolean isOurs(JsonNode comment) {
        return comment.at("/user/login").asString("").equalsIgnoreCase(author);
    }

    private String comments() {
        return "/issues/" + pullRequest + "/comments";
    }

    CommentState state() {
        return ours.stream()
                .findFirst()
                .map(comment -> CommentState.atStartOf(
                        comment.body.substring(marker.length()).stripLeading()))
                .orElse(CommentState.EMPTY);
    }

    /** @param report renders the report within the given number of bytes */
    Posting write(CommentState state, IntFunction<String> report, Consumer<String> warn) {
        var found = ours.stream().findFirst();
        ours.stream().skip(1).forEach(duplicate -> api.send("DELETE", "/issues/comments/" + duplicate.id, null));
        var opening = marker + "\n" + state.line() + "\n\n";
        var text = (opening + report.apply(SIZE_LIMIT - opening.length())).strip();
        if (found.isPresent() && found.get().body.equals(text))
            return new Posting(Posting.Status.UNCHANGED, found.get().url);
        var body = Map.of("body", text);
        var updated = found.flatMap(comment -> update(comment, body));
        if (updated.isPresent()) return updated.get();
        var response = api.send("POST", comments(), body);
        if (response.status() >= 500) {
            var arrived = find().stream().findFirst();
            if (arrived.isPresent()) return new Posting(Posting.Status.CREATED, arrived.get().url);
            response = api.send("POST", comments(), body);
        }
        var created = GitHubApi.bodyOrThrow(response);
        if (!isOurs(created))
            warn.accept(
                    "The comment was posted as %1$s, so the next run will not know it as its own. Set comment-author to %1$s."
                            .formatted(created.at("/user/login").asString("")));
        return new Posting(Posting.Status.CREATED, created.path("html_url").asString(""));
    }

    /** Empty if it has been deleted meanwhile. */
    private Optional<Posting> update(Found comment, Map<String, String> body) {
        var response = api.send("PATCH", "/issues/comments/" + comment.id, body);
        return response.status() == 404
                ? Optional.empty()
                : Optional.of(new Posting(
                        Posting.Status.UPDATED,
                        GitHubApi.bodyOrThrow(response).path("html_url").asString("")));
    }
}
