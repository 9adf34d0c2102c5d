package dev.codeloop.shared.git;

import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Environment;
import dev.codeloop.shared.text.Texts;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a change is measured against.
 *
 * @param commit absent for a session that began outside git, or before the first commit
 * @param reason why this one was chosen
 */
public record Base(@Nullable String commit, String reason) {
    /**
     * The requested revision; else the merge base with the default branch; else HEAD. Empty outside git and before the
     * first commit.
     *
     * @throws Problem if there is a base that cannot be read, as in a shallow clone of another branch
     */
    public static Optional<Base> choose(Path root, Environment environment, @Nullable String requested) {
        if (requested == null) return GitRepository.ask(root, environment, Base::byDefault);
        return Optional.of(
                GitRepository.ask(root, environment, repository -> repository.commit(requested))
                        .map(commit -> new Base(commit, "requested as " + Texts.clip(requested, 100)))
                        .orElseThrow(
                                () -> new Problem(
                                        Problem.Code.BAD_USAGE,
                                        "the base '%s' is not a commit of this project's repository"
                                                .formatted(Texts.clip(requested, 100)),
                                        "name a branch, tag or commit that `git rev-parse` knows; a shallow clone may need `git fetch` first")));
    }

    /** Its name, without the remote's. */
    public static Optional<String> defaultBranch(GitRepository repository) {
        return defaultBranches(repository)
                .filter(branch -> repository.ref(branch).isPresent())
                .map(branch -> branch.replaceFirst("^refs/(heads|remotes/[^/]+)/", ""))
                .findFirst();
    }

    /** The full names that the default branch may have, the likeliest first. */
    private static Stream<String> defaultBranches(GitRepository repository) {
        var remote = "refs/remotes/" + remoteOf(repository);
        return Stream.concat(
                        repository.symbolicTarget(remote + "/HEAD").stream(),
                        Stream.of(remote + "/main", remote + "/master", "refs/heads/main", "refs/heads/master"))
                .distinct();
    }

    private static String remoteOf(GitRepository repository) {
        var remotes = repository.remotes();
        return remotes.size() == 1 ? remotes.get(0) : "origin";
    }

    private static Optional<Base> byDefault(GitRepository repository) {
        return repository.head().map(head -> {
            for (var branch : defaultBranches(repository).toList()) {
                var tip = repository.ref(branch);
                if (tip.isEmpty()) continue;
                var fork = repository.mergeBase(head, tip.get());
                if (fork.isPresent())
                    return new Base(
                            fork.get(), "the merge base with " + branch.replaceFirst("^refs/(remotes|heads)/", ""));
            }
            // HEAD would hide whatever the branch has committed.
            if (repository.isShallow() && !repository.remotes().isEmpty())
                throw beyondShallowHistory(remoteOf(repository));
            return new Base(head, "HEAD, as it shares no history with a default branch");
        });
    }

    private static Problem beyondShallowHistory(String remote) {
        return GitRepository.unreadable(
                "the commit where this branch began",
                "this shallow clone does not reach the default branch",
                ("run `git fetch --unshallow %1$s \"+refs/heads/*:refs/remotes/%1$s/*\"` and `git remote set-head %1$s --auto`,"
                                + " or name the base with `gate-check --base`")
                        .formatted(remote));
    }

    /** "1a2b3c4d5e, the merge base with main". */
    public String describe() {
        return commit == null ? reason : "%.10s, %s".formatted(commit, reason);
    }
}
