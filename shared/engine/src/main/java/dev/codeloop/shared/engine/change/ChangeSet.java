package dev.codeloop.shared.engine.change;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** All that differs between the base and a working tree, in the order of the paths. */
public record ChangeSet(Path root, BaseTree base, TreeSnapshot tree, List<ChangedFile> files) {
    /**
     * @param leftBehind untracked files that the checks wrote, which are no part of the change
     * @throws Problem if the base's side of a changed file cannot be read
     */
    public static ChangeSet between(Path root, BaseTree base, TreeSnapshot tree, Collection<String> leftBehind) {
        var changes = paths(base, tree, leftBehind);
        base.fetch(changes.stream()
                .filter(change -> change.kind() != FileChange.Kind.ADDED)
                .map(FileChange::path)
                .toList());
        var files = changes.stream()
                .map(change -> new ChangedFile(
                        ChangeKind.valueOf(change.kind().name()), change.path(), change.path(), root, base))
                .toList();
        return new ChangeSet(root, base, tree, new RenamedFiles(root, base, tree).join(files));
    }

    /** Only which files differ, for which none of the base's content is needed. */
    public static List<FileChange> paths(BaseTree base, TreeSnapshot tree, Collection<String> leftBehind) {
        var theirs = Set.copyOf(leftBehind);
        return base.changesIn(tree).stream()
                .filter(change -> change.kind() != FileChange.Kind.ADDED || !theirs.contains(change.path()))
                .toList();
    }

    /** The files that the branch has changed outside a sparse checkout, where no check has seen them. */
    public List<String> changedOutsideCheckout() {
        return tree.notCheckedOut().entrySet().stream()
                .filter(file -> tree.isLeftOut(file.getKey())
                        && !base.submodules().containsKey(file.getKey())
                        && !file.getValue().equals(base.files().get(file.getKey())))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** The submodules that the change moves to another commit, and that are not checked out. */
    public List<String> submodulesMovedUnseen() {
        return base.submodules().entrySet().stream()
                .filter(then -> !tree.notCheckedOut()
                        .getOrDefault(then.getKey(), then.getValue())
                        .equals(then.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** By its path in the working tree, or in the base if it was deleted. */
    public Optional<ChangedFile> file(String path) {
        return files.stream().filter(file -> file.path().equals(path)).findFirst();
    }

    /** Where a file of the base is now. */
    public String newPath(String basePath) {
        return files.stream()
                .filter(file -> file.oldPath().equals(basePath))
                .map(ChangedFile::path)
                .findFirst()
                .orElse(basePath);
    }

    /** A file of the base, with LF line endings. One that a sparse checkout leaves out is empty on both sides. */
    public String baseText(String path) {
        return files.stream()
                .filter(file ->
                        file.kind() != ChangeKind.ADDED && file.oldPath().equals(path))
                .findFirst()
                .map(ChangedFile::before)
                .orElseGet(() -> base.files().containsKey(path) ? currentText(path) : "");
    }

    /** Whether the base's file could be run, and the working one cannot. */
    public boolean lostExecutableBit(ChangedFile file) {
        return Fingerprints.isExecutable(base.files().getOrDefault(file.oldPath(), ""))
                && !Fingerprints.isExecutable(tree.files().getOrDefault(file.path(), ""));
    }

    /** A file of the working tree, changed or not; empty if it cannot be read. */
    public String currentText(String path) {
        return TextFiles.peek(root.resolve(path)).orElse("").replace("\r\n", "\n");
    }

    /** As a run stores it. */
    public ChangeRecord toRecord(UnaryOperator<String> redact) {
        return ChangeRecords.of(this, redact);
    }
}
