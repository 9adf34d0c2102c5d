package dev.codeloop.shared.git;

import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.text.Texts;
import java.nio.file.Path;
import java.util.List;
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
    private static final List<String> DEFAULT_BRANCHES =
            List.of("refs/remotes/origin/main", "refs/remotes/origin/master", "refs/heads/main", "refs/heads/master");

    /**
     * The requested revision; else the merge base with the default branch; else HEAD. Empty outside git and before the
     * first commit.
     */
    public static Optional<Base> choose(Path root, @Nullable String requested) {
        if (requested == null) return GitRepository.ask(root, Base::byDefault);
        return Optional.of(
                GitRepository.ask(root, repository -> repository.commit(requested))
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
        return Stream.concat(repository.symbolicTarget("refs/remotes/origin/HEAD").stream(), DEFAULT_BRANCHES.stream())
                .filter(branch -> repository.commit(branch).isPresent())
                .map(branch -> branch.replaceFirst("^(refs/heads|refs/remotes/origin|origin)/", ""))
                .findFirst();
    }

    private static Optional<Base> byDefault(GitRepository repository) {
        return repository
                .head()
                .map(head -> Stream.concat(
                                repository.symbolicTarget("refs/remotes/origin/HEAD").stream(),
                                DEFAULT_BRANCHES.stream())
                        .flatMap(branch -> repository
                                .commit(branch)
                                .flatMap(tip -> repository.mergeBase(head, tip))
                                .map(commit -> new Base(
                                        commit,
                                        "the merge base with " + branch.replaceFirst("^refs/(remotes|heads)/", "")))
                                .stream())
                        .findFirst()
                        .orElse(new Base(head, "HEAD, as it shares no history with a default branch")));
    }

    /** "1a2b3c4d5e, the merge base with main". */
    public String describe() {
        return commit == null ? reason : "%.10s, %s".formatted(commit, reason);
    }
}
