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

/** Tells the commits that were made in this checkout from those that a pull or a checkout brought. */
public final class LocalHistory {
    private static final Pattern MAKES_A_COMMIT = Pattern.compile(
            "(commit|cherry-pick|revert|am)\\b.*|.*\\((pick|reword|edit|squash|fixup|continue)\\):.*|.*Merge made .*",
            Pattern.DOTALL);

    private LocalHistory() {}

    /**
     * The newest commit below HEAD that was not made here since {@code start} was HEAD, at the time given. It is
     * {@code start} itself unless HEAD was moved to other people's work, or to older work.
     */
    public static Optional<String> foundation(GitRepository git, @Nullable String start, Instant since) {
        var head = git.head();
        // A new branch with no history, as from `git checkout --orphan`, still has the files of the start.
        if (head.isEmpty() || head.get().equals(start)) return Optional.ofNullable(start);
        var moves = git.read("the reflog", GitReader::headMoves).stream()
                .filter(move -> move.epochSecond() >= since.getEpochSecond())
                .toList();
        // With no record of how HEAD moved, all that follows the start has to count as the agent's.
        if (moves.isEmpty() && isAncestor(git, start, head.get())) return Optional.ofNullable(start);
        var made = moves.stream()
                .filter(move -> MAKES_A_COMMIT.matcher(move.comment()).matches())
                .map(GitReader.Move::to)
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

    /** Of a merge's sides, the one that holds the others, or else the one that was merged in. */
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
