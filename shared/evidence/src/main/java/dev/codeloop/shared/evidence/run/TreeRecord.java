package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.TreeSnapshot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * {@code tree.json}: the tree that the evidence belongs to, as the steps left it.
 *
 * @param leftBehind untracked files that the checks wrote, in this run or an earlier one
 * @param changedDuringRun files that changed while the steps ran, so that the evidence matches no single tree
 */
public record TreeRecord(SortedMap<String, String> files, List<String> leftBehind, List<String> changedDuringRun) {
    /** The changed paths that make the evidence stale. Deleting a file that the checks left behind does not count. */
    public List<String> changedIn(TreeSnapshot current) {
        var removable = Set.copyOf(leftBehind);
        return current.changesSince(files).stream()
                .filter(change -> change.kind() != FileChange.Kind.DELETED || !removable.contains(change.path()))
                .map(FileChange::path)
                .toList();
    }

    /** Whether the evidence belongs to these files, ignoring the ones that the checks left behind. */
    public boolean isOf(Map<String, String> others) {
        return changedDuringRun.isEmpty() && without(files, leftBehind).equals(without(others, leftBehind));
    }

    public boolean isOf(TreeRecord other) {
        return changedDuringRun.isEmpty()
                && without(without(files, leftBehind), other.leftBehind)
                        .equals(without(without(other.files, leftBehind), other.leftBehind));
    }

    private static Map<String, String> without(Map<String, String> all, List<String> paths) {
        var rest = new HashMap<>(all);
        paths.forEach(rest::remove);
        return rest;
    }
}
