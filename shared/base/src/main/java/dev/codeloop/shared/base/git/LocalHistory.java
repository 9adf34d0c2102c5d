package dev.codeloop.shared.base.git;

import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Distinguishes the commits that were made in this checkout from those that a pull or a checkout brought in. */
public final class LocalHistory {
    private static final Pattern MAKES_A_COMMIT = Pattern.compile(
            "(commit|cherry-pick|revert|am)\\b.*|.*\\((pick|reword|edit|squash|fixup|continue)\\):.*|.*Merge made .*",
            Pattern.DOTALL);

    private LocalHistory() {}

    /**
     * Returns the newest commit in HEAD's history that was not made in this checkout after {@code since}. That is
     * {@code start} itself, unless HEAD was moved to other people's work or to older work.
     *
     * @param start the commit that was HEAD at the time {@code since}
     */
    public static Optional<String> newestForeignCommit(GitRepository git, @Nullable String start, Instant since) {
        var head = git.head();
        // A new branch with no history, as from `git checkout --orphan`, still has the files of the start.
        if (head.isEmpty() || head.get().equals(start)) return Optional.ofNullable(start);
        var moves = git.read("the reflog", GitReader::headReflog).stream()
                .filter(move -> move.epochSecond() >= since.getEpochSecond())
                .toList();
        // Without a reflog, every commit after the start has to count as the agent's.
        if (moves.isEmpty() && isAncestor(git, start, head.get())) return Optional.ofNullable(start);
        var made = moves.stream()
                .filter(move -> MAKES_A_COMMIT.matcher(move.comment()).matches())
                .map(GitReader.ReflogEntry::to)
                .filter(commit -> start == null || !isAncestor(git, commit, start))
                .collect(toSet());
        boolean amended = start != null
                && made.contains(head.get())
                && !isAncestor(git, start, head.get())
                && moves.stream()
                        .noneMatch(move -> move.comment().matches("(checkout|pull|rebase)\\b.*")
                                && !move.from().equals(move.to()));
        if (amended) return Optional.ofNullable(start);
        return newestNotIn(made, git, head.get()).or(() -> Optional.ofNullable(start));
    }

    /**
     * The newest ancestor of HEAD that is not in {@code made}. At a merge it takes the side that contains the others,
     * or else the side that was merged in.
     */
    private static Optional<String> newestNotIn(Set<String> made, GitRepository git, String head) {
        String newest = null;
        var seen = new HashSet<String>();
        var pending = new ArrayDeque<>(List.of(head));
        while (!pending.isEmpty()) {
            var commit = pending.remove();
            if (!seen.add(commit)) continue;
            if (made.contains(commit))
                git.read("the history", reader -> reader.parents(commit)).forEach(pending::addFirst);
            else if (isAncestor(git, newest, commit)) newest = commit;
        }
        return Optional.ofNullable(newest);
    }

    private static boolean isAncestor(GitRepository git, @Nullable String ancestor, String descendant) {
        return ancestor == null || git.mergeBase(ancestor, descendant).equals(Optional.of(ancestor));
    }
}
