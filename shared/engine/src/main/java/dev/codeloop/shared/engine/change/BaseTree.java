package dev.codeloop.shared.engine.change;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.CommitTree;
import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;

/**
 * The files of the base: those of a commit, overlaid with any uncommitted changes from the start of the agent's
 * session.
 */
public final class BaseTree {
    /**
     * An uncommitted file as it was when the session began.
     *
     * @param content the saved copy of its bytes, or of a link's target; it does not exist if the file was too large
     */
    public record Uncommitted(Path content, boolean link) {}

    private final Base base;
    private final CommitTree commit;
    private final SortedMap<String, String> files;
    private final Map<String, Uncommitted> uncommitted;
    private final Predicate<String> wasCheckedOut;

    /**
     * @param wasCheckedOut whether a file is known to have been on disk; if so, its absence is a deletion even in a
     *     sparse checkout
     */
    public BaseTree(
            Base base,
            CommitTree commit,
            SortedMap<String, String> files,
            Map<String, Uncommitted> uncommitted,
            Predicate<String> wasCheckedOut) {
        this.base = base;
        this.commit = commit;
        this.files = files;
        this.uncommitted = uncommitted;
        this.wasCheckedOut = wasCheckedOut;
    }

    public static BaseTree ofCommit(Base base, CommitTree commit) {
        return new BaseTree(base, commit, commit.files(), Map.of(), path -> false);
    }

    public Base base() {
        return base;
    }

    /**
     * Each file's fingerprint. A working file with another fingerprint may still be unchanged to git; use a
     * {@link ChangeSet} to find out.
     */
    public SortedMap<String, String> files() {
        return Collections.unmodifiableSortedMap(files);
    }

    /**
     * Empty if the base has no such file, or it is too large to read whole.
     *
     * @throws Problem if it cannot be read
     */
    public Optional<String> text(String path) {
        if (!files.containsKey(path)) return Optional.empty();
        var kept = uncommitted.get(path);
        if (kept == null) return commit.content(path).map(TextFiles::decode);
        // A session does not save files that are too large to read whole.
        return TextFiles.peek(kept.content);
    }

    /**
     * Writes the file as it was, with its executable bit, or as a link.
     *
     * @throws Problem if it cannot be read
     */
    public void checkOut(String path, Path target) throws IOException {
        var kept = uncommitted.get(path);
        if (kept == null) commit.checkOut(path, target);
        else if (Files.isRegularFile(kept.content)) Files.write(target, Files.readAllBytes(kept.content));
        else
            throw new Problem(
                    Problem.Code.UNREADABLE_BASE,
                    path
                            + " as the agent's session found it cannot be read: it was not committed, and too large to keep",
                    "run `codeloop gate-check --base HEAD` to judge the change against the commit");
        if (!Environment.WINDOWS && (kept == null ? commit.isLink(path) : kept.link)) {
            var leadsTo = Path.of(Files.readString(target));
            Files.delete(target);
            Files.createSymbolicLink(target, leadsTo);
        } else if (Fingerprints.isExecutable(files.getOrDefault(path, ""))) {
            target.toFile().setExecutable(true);
        }
    }

    Map<String, String> submodules() {
        return commit.submodules();
    }

    /** The files that git would report as changed. A file outside a sparse checkout does not count as deleted. */
    public List<FileChange> changesIn(TreeSnapshot tree) {
        var changes = tree.changesSince(files);
        var doubtful = new HashMap<String, String>();
        for (var change : changes) {
            if (change.kind() == FileChange.Kind.MODIFIED && !uncommitted.containsKey(change.path()))
                doubtful.put(change.path(), requireNonNull(tree.files().get(change.path())));
        }
        var unchanged = commit.unchangedAmong(doubtful);
        return changes.stream()
                .filter(change -> !unchanged.contains(change.path()))
                .filter(change -> !tree.isLeftOut(change.path()) || wasCheckedOut.test(change.path()))
                .toList();
    }

    /**
     * Makes sure that the content of these files of the base is available.
     *
     * @throws Problem if it is not
     */
    void fetch(List<String> paths) {
        commit.fetch(
                paths.stream().filter(path -> !uncommitted.containsKey(path)).toList());
    }
}
