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

/** The files that differ between the base and a working tree, sorted by path. */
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

    /** Lists the files that differ, without reading any content of the base. */
    public static List<FileChange> paths(BaseTree base, TreeSnapshot tree, Collection<String> leftBehind) {
        var writtenByChecks = Set.copyOf(leftBehind);
        return base.changesIn(tree).stream()
                .filter(change -> change.kind() != FileChange.Kind.ADDED || !writtenByChecks.contains(change.path()))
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
    public List<String> changedSubmodulesNotCheckedOut() {
        return base.submodules().entrySet().stream()
                .filter(then -> !tree.notCheckedOut()
                        .getOrDefault(then.getKey(), then.getValue())
                        .equals(then.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** Finds a changed file by its path in the working tree, or by its path in the base if it was deleted. */
    public Optional<ChangedFile> file(String path) {
        return files.stream().filter(file -> file.path().equals(path)).findFirst();
    }

    /** The current path of a file of the base, following a rename. */
    public String newPath(String basePath) {
        return files.stream()
                .filter(file -> file.oldPath().equals(basePath))
                .map(ChangedFile::path)
                .findFirst()
                .orElse(basePath);
    }

    /**
     * The text of a file of the base, with LF line endings. A file outside a sparse checkout is empty on both sides.
     */
    public String baseText(String path) {
        return files.stream()
                .filter(file ->
                        file.kind() != ChangeKind.ADDED && file.oldPath().equals(path))
                .findFirst()
                .map(ChangedFile::before)
                .orElseGet(() -> base.files().containsKey(path) ? currentText(path) : "");
    }

    /** Whether the file was executable in the base, and is not in the working tree. */
    public boolean lostExecutableBit(ChangedFile file) {
        return Fingerprints.isExecutable(base.files().getOrDefault(file.oldPath(), ""))
                && !Fingerprints.isExecutable(tree.files().getOrDefault(file.path(), ""));
    }

    /** The text of any file of the working tree, with LF line endings; empty if it cannot be read. */
    public String currentText(String path) {
        return TextFiles.peek(root.resolve(path)).orElse("").replace("\r\n", "\n");
    }

    /** Converts the change to the form that a run stores. */
    public ChangeRecord toRecord(UnaryOperator<String> redact) {
        return ChangeRecords.of(this, redact);
    }
}
