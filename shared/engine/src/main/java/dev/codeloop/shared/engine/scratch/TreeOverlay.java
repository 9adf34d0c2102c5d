package dev.codeloop.shared.engine.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of a scratch tree: the working tree, with some files taken from the base, rewritten or left out. Immutable. */
public final class TreeOverlay {
    /** How a file differs from the working tree's. */
    public enum Difference {
        /** It is the base's version. */
        BASE,
        REWRITTEN,
        ABSENT
    }

    /** What replaces a file of the working tree. */
    sealed interface Substitute {
        /** It is read only if a replay really runs, since it may be large, or have to be fetched. */
        record OfBase() implements Substitute {}

        record Text(String text) implements Substitute {}

        record Nothing() implements Substitute {}
    }

    private final ChangeSet changes;
    private final SortedMap<String, Substitute> substitutes;

    private TreeOverlay(ChangeSet changes, SortedMap<String, Substitute> substitutes) {
        this.changes = changes;
        this.substitutes = substitutes;
    }

    public static TreeOverlay ofWorkingTree(ChangeSet changes) {
        return new TreeOverlay(changes, new TreeMap<>());
    }

    public static TreeOverlay ofBase(ChangeSet changes) {
        return ofWorkingTree(changes).undoing(changes.files());
    }

    /** With these files as the base has them, under the base's names. */
    public TreeOverlay undoing(Collection<ChangedFile> files) {
        var all = new TreeMap<>(substitutes);
        for (var file : files) {
            all.put(file.path(), new Substitute.Nothing());
            if (file.kind() != ChangeKind.ADDED) all.put(file.oldPath(), new Substitute.OfBase());
        }
        return new TreeOverlay(changes, all);
    }

    public TreeOverlay with(String path, String text) {
        return substituting(path, new Substitute.Text(text));
    }

    public TreeOverlay without(String path) {
        return substituting(path, new Substitute.Nothing());
    }

    private TreeOverlay substituting(String path, Substitute substitute) {
        var all = new TreeMap<>(substitutes);
        all.put(path, substitute);
        return new TreeOverlay(changes, all);
    }

    /** With LF line endings; empty if the file is not part of this tree. */
    public String text(String path) {
        var substitute = substitutes.get(path);
        if (substitute == null) return changes.currentText(path);
        if (substitute instanceof Substitute.Text written) return written.text.replace("\r\n", "\n");
        return substitute instanceof Substitute.OfBase ? changes.baseText(path) : "";
    }

    /** Each file's fingerprint. */
    public SortedMap<String, String> files() {
        var files = new TreeMap<>(changes.tree().files());
        substitutes.forEach((path, substitute) -> {
            if (substitute instanceof Substitute.Text written)
                files.put(path, Fingerprints.of(Fingerprints.blobId(written.text.getBytes(UTF_8)), isExecutable(path)));
            else if (substitute instanceof Substitute.OfBase)
                files.put(path, requireNonNull(changes.base().files().get(path)));
            else files.remove(path);
        });
        return files;
    }

    public String hash() {
        return TreeSnapshot.hashOf(files());
    }

    /** The files that are not as the working tree has them. */
    public SortedMap<String, Difference> differences() {
        var files = files();
        var differences = new TreeMap<String, Difference>();
        for (var path : substitutes.keySet()) {
            var fingerprint = files.get(path);
            if (Objects.equals(fingerprint, changes.tree().files().get(path))) continue;
            if (fingerprint == null) differences.put(path, Difference.ABSENT);
            else if (fingerprint.equals(changes.base().files().get(path))) differences.put(path, Difference.BASE);
            else differences.put(path, Difference.REWRITTEN);
        }
        return differences;
    }

    /** Equal overlays make the same edits to the same change. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TreeOverlay overlay
                && changes.equals(overlay.changes)
                && substitutes.equals(overlay.substitutes);
    }

    @Override
    public int hashCode() {
        return substitutes.hashCode();
    }

    boolean isExecutable(String path) {
        return Fingerprints.isExecutable(
                changes.base().files().getOrDefault(path, changes.tree().files().getOrDefault(path, "")));
    }

    /** Empty for a file of the working tree. */
    Optional<Substitute> substitute(String path) {
        return Optional.ofNullable(substitutes.get(path));
    }

    public ChangeSet changes() {
        return changes;
    }
}
