package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The commit that a change is compared with.
 *
 * @param commit null for a session that began outside git, or before the first commit
 * @param reason why this commit was chosen
 */
public record Base(@Nullable String commit, String reason) {
    private static final List<String> COMMON_BRANCH_NAMES = List.of("main", "master");
    private static final List<String> RARE_BRANCH_NAMES = List.of("trunk", "develop", "development");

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

    /** The default branch's short name, such as {@code main}, without the remote. */
    public static Optional<String> defaultBranch(GitRepository repository) {
        return defaultBranches(repository)
                .filter(branch -> repository.ref(branch).isPresent())
                .map(branch -> branch.replaceFirst("^refs/(heads|remotes/[^/]+)/", ""))
                .findFirst();
    }

    /** The refs that may be the default branch, the likeliest first. */
    private static Stream<String> defaultBranches(GitRepository repository) {
        var remote = "refs/remotes/" + remoteOf(repository);
        return Stream.concat(
                        repository.symbolicTarget(remote + "/HEAD").stream(),
                        Stream.of(COMMON_BRANCH_NAMES, RARE_BRANCH_NAMES)
                                .flatMap(names -> Stream.of(remote, "refs/heads")
                                        .flatMap(place -> names.stream().map(name -> place + "/" + name))))
                .distinct();
    }

    private static String remoteOf(GitRepository repository) {
        var remotes = repository.remotes();
        return remotes.isEmpty() ? "origin" : remotes.get(0);
    }

    private static Optional<Base> byDefault(GitRepository repository) {
        return repository.head().map(head -> {
            boolean hasDefault = false;
            for (var branch : defaultBranches(repository).toList()) {
                var tip = repository.ref(branch);
                if (tip.isEmpty()) continue;
                hasDefault = true;
                var mergeBase = mergeBaseWith(repository, head, tip.get());
                if (mergeBase.isPresent())
                    return new Base(
                            mergeBase.get(),
                            "the merge base with " + branch.replaceFirst("^refs/(remotes|heads)/", ""));
            }
            if (!repository.remotes().isEmpty()) requireHeadIsSafeBase(repository, hasDefault);
            return new Base(head, "HEAD, as it shares no history with a default branch");
        });
    }

    /** The merge base of HEAD and {@code tip}. During a merge, it is the one that the finished merge will have. */
    private static Optional<String> mergeBaseWith(GitRepository repository, String head, String tip) {
        return Stream.concat(Stream.of(head), repository.mergeHeads().stream())
                .flatMap(parent -> repository.mergeBase(parent, tip).stream())
                .reduce((one, other) -> repository.mergeBase(one, other).equals(Optional.of(one)) ? other : one);
    }

    /**
     * Throws if the remote may have a default branch that this clone cannot see. HEAD as the base would then hide
     * everything that the branch has committed.
     */
    private static void requireHeadIsSafeBase(GitRepository repository, boolean hasDefault) {
        var remote = remoteOf(repository);
        var fetch = "`git fetch %2$s%1$s \"+refs/heads/*:refs/remotes/%1$s/*\"` and "
                .formatted(remote, repository.isShallow() ? "--unshallow " : "");
        if (repository.isShallow())
            throw unknownMergeBase("this shallow clone does not reach the default branch", fetch, remote);
        if (hasDefault) return;
        if (repository.isSingleBranchCloneOf(remote))
            throw unknownMergeBase("this single-branch clone does not have the default branch", fetch, remote);
        var own = repository.branch();
        var branches = repository.branchesOf(remote);
        if (branches.size() > 1 || (own.isPresent() && branches.size() == 1 && !branches.contains(own.get())))
            throw unknownMergeBase("nothing here says which of " + remote + "'s branches is the default", "", remote);
    }

    private static Problem unknownMergeBase(String cause, String firstStep, String remote) {
        return GitRepository.unreadable(
                "the commit where this branch began",
                cause,
                "run %s`git remote set-head %s --auto`, or name the base with `--base`".formatted(firstStep, remote));
    }

    /** For example "1a2b3c4d5e, the merge base with main". */
    public String describe() {
        return commit == null ? reason : "%.10s, %s".formatted(commit, reason);
    }
}
