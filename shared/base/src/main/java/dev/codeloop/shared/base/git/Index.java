package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/**
 * The files that git tracks below a directory, by their paths relative to it.
 *
 * @param notCheckedOut the fingerprint of each file that a sparse checkout leaves out, and of each submodule that is not
 *     checked out
 */
record Index(Set<String> tracked, Map<String, String> notCheckedOut) {
    /** @throws Problem if the index cannot be read */
    static Index of(GitRepository git) {
        var tracked = new HashSet<String>();
        var notCheckedOut = new HashMap<String, String>();
        var entries = entries(git);
        var leftOut = entries.stream().anyMatch(GitReader.Entry::skipWorktree)
                ? sparsePatterns(git)
                : Optional.<IgnoreRules>empty();
        for (var entry : entries) {
            if (!entry.path().startsWith(git.prefix())) continue;
            var path = entry.path().substring(git.prefix().length());
            tracked.add(path);
            if (!entry.isSubmodule() && !entry.skipWorktree()) continue;
            var file = git.workTree().resolve(entry.path());
            // Anyone can set the skip-worktree bit and delete a test, so the checkout's patterns must agree.
            boolean absent = entry.isSubmodule()
                    ? !Files.exists(file.resolve(".git"))
                    : leftOut.filter(patterns -> !patterns.matchesFileOrParent(file))
                            .isPresent();
            if (absent) notCheckedOut.put(path, entry.fingerprint());
        }
        return new Index(tracked, notCheckedOut);
    }

    /** Falls back to HEAD's files if the index cannot be read. A new file is in the tree whether tracked or not. */
    private static List<GitReader.Entry> entries(GitRepository git) {
        try {
            return git.read("the index", GitReader::index);
        } catch (Problem unreadable) {
            return git.head()
                    .map(head -> git.read("HEAD", reader -> reader.files(head, git.prefix())))
                    .orElse(List.of());
        }
    }

    /** The sparse-checkout patterns, which list what is checked out in the syntax of an ignore file. */
    private static Optional<IgnoreRules> sparsePatterns(GitRepository git) {
        var file = git.folder().own().resolve("info/sparse-checkout");
        if (!Files.isRegularFile(file) || !isSparse(git)) return Optional.empty();
        return Optional.of(IgnoreRules.none(git.workTree()).with(git.workTree(), file));
    }

    /** Git puts this setting in {@code config.worktree}, which JGit does not read. */
    private static boolean isSparse(GitRepository git) {
        try {
            var settings = new Config(git.config());
            settings.fromText(TextFiles.peek(git.folder().own().resolve("config.worktree"))
                    .orElse(""));
            return settings.getBoolean("core", "sparsecheckout", false);
        } catch (ConfigInvalidException | IllegalArgumentException damaged) {
            return false;
        }
    }
}
