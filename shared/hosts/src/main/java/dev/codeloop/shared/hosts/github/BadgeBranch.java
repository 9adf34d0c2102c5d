package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.hosts.github.GitHubResult.Posting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Commits the badge to a branch, which is created as an orphan branch if it does not exist. Other files on it are kept.
 */
record BadgeBranch(GitHubApi api, ActionsJob job, ActionInstance subject, String branch) {
    /** Each project of a monorepo may be committing to the branch at the same moment. */
    private static final int ATTEMPTS = 5;

    private record File(String path, String mode, String type, String content) {}

    private record Tree(@Nullable String baseTree, List<File> tree) {}

    private record Commit(String message, String tree, List<String> parents) {}

    /** @param checkedOut the commit that the badge is about, where it is known */
    Posting commit(Badge badge, Optional<String> checkedOut) {
        if (!job.isOnDefaultBranch() || !checkedOut.map(job::isAbout).orElse(true))
            return Posting.skipped("it is committed only from the default branch");
        var main = job.defaultBranch().orElseThrow();
        if (branch.equals(main))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "'%s' is the default branch".formatted(branch),
                    "name a branch of its own, such as `badges`");
        // A failure is always shown, since the newer commit may never be checked.
        boolean passed = badge.colour() == Badge.Colour.GREEN || badge.colour() == Badge.Colour.AMBER;
        if (passed && tip(main).filter(newest -> !job.isAbout(newest)).isPresent())
            return Posting.skipped("the default branch has a newer commit");
        for (int attempt = 1; ; attempt++) {
            var parent = tip(branch);
            var before = parent.map(id -> api.require("GET", "/git/commits/" + id, null)
                    .at("/tree/sha")
                    .asString(""));
            var tree = create(
                    "/git/trees",
                    new Tree(
                            before.orElse(null),
                            List.of(file(".svg", badge.svg()), file(".json", badge.endpointJson()))));
            if (before.equals(Optional.of(tree))) return posted(Posting.Status.UNCHANGED);
            var commit = create(
                    "/git/commits",
                    new Commit(
                            "Update the badge: " + badge.message(),
                            tree,
                            parent.stream().toList()));
            var moved = parent.isEmpty()
                    ? api.send("POST", "/git/refs", Map.of("ref", "refs/heads/" + branch, "sha", commit))
                    : api.send(
                            "PATCH",
                            "/git/refs/heads/" + PathNames.inUrl(branch),
                            Map.of("sha", commit, "force", false));
            if ((moved.status() == 422 || moved.status() == 409) && attempt < ATTEMPTS) continue;
            GitHubApi.bodyOrThrow(moved);
            return posted(parent.isEmpty() ? Posting.Status.CREATED : Posting.Status.UPDATED);
        }
    }

    private Optional<String> tip(String name) {
        var response = api.send("GET", "/git/ref/heads/" + PathNames.inUrl(name), null);
        return response.status() == 404
                ? Optional.empty()
                : Optional.of(GitHubApi.bodyOrThrow(response).at("/object/sha").asString(""));
    }

    private String create(String path, Record content) {
        return api.require("POST", path, content).path("sha").asString("");
    }

    private File file(String extension, String content) {
        return new File(path(extension), "100644", "blob", content);
    }

    private String path(String extension) {
        return subject.path("codeloop"
                + (subject.name().isEmpty() ? "" : "-" + subject.name().replaceAll("[^\\p{L}\\p{N}.]+", "-"))
                + extension);
    }

    private Posting posted(Posting.Status status) {
        return new Posting(status, job.repositoryUrl() + "/raw/" + PathNames.inUrl(branch + "/" + path(".svg")));
    }
}
