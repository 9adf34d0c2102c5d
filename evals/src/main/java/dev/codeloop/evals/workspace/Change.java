package dev.codeloop.evals.workspace;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file that was added, modified, deleted or renamed.
 *
 * @param diff absent where it is too large, and in a summary
 */
public record Change(
        String path,
        ChangeKind kind,
        @Nullable String oldPath,
        @Nullable String diff) {
    public Change withoutDiff() {
        return new Change(path, kind, oldPath, null);
    }

    /** The affected paths; a rename has two. */
    public Stream<String> paths() {
        return oldPath == null ? Stream.of(path) : Stream.of(oldPath, path);
    }

    public static String diffOf(List<Change> changes) {
        return changes.stream()
                .map(change -> requireNonNullElse(
                        change.diff,
                        "File " + change.path + " was " + Texts.label(change.kind) + "; its diff is not kept\n"))
                .collect(joining());
    }
}
