package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The sizes and times of a workspace's source files, to detect changes to files that git ignores. */
record IgnoredFiles(Path root, SortedMap<String, String> stamps) {
    private static final int MAX_ADDITIONS = 1000;

    static IgnoredFiles in(Path root) {
        var stamps = new TreeMap<String, String>();
        for (var path : Trees.sources(root)) {
            var file = root.resolve(path).toFile();
            stamps.put(path, file.length() + " " + file.lastModified());
        }
        return new IgnoredFiles(root, stamps);
    }

    /** @param known the changes that git sees */
    List<Change> changes(List<Change> known) {
        var seen =
                new HashSet<>(TreeSnapshot.take(root, Stacks.TREE_RULES).files().keySet());
        known.stream().flatMap(Change::paths).forEach(seen::add);
        var unseen = TreeSnapshot.changesBetween(stamps, in(root).stamps).stream()
                .filter(change -> !seen.contains(change.path()))
                .collect(partitioningBy(change -> change.kind() == FileChange.Kind.ADDED));
        // Only additions are capped. A dropped edit could be the one that touched a protected file.
        return Stream.concat(
                        requireNonNull(unseen.get(false)).stream(),
                        requireNonNull(unseen.get(true)).stream().limit(MAX_ADDITIONS))
                .map(change -> new Change(
                        change.path(), ChangeKind.valueOf(change.kind().name()), null, null))
                .toList();
    }
}
