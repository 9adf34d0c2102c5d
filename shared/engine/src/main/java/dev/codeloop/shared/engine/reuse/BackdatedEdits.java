package dev.codeloop.shared.engine.reuse;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** Make, Maven and others go by modification times, so an edit that left its file's time old, as {@code cp -p} does, would not be built. */
public final class BackdatedEdits {
    private BackdatedEdits() {}

    /** Sets the time of each such file to now. Its content is not touched. */
    public static void reveal(Path root, TreeSnapshot tree, TreeRecord earlier, Instant earlierEnd) {
        for (var change : tree.changesSince(earlier.files())) {
            var file = root.resolve(change.path());
            try {
                if (change.kind() != FileChange.Kind.DELETED
                        && !Files.isSymbolicLink(file)
                        && !Files.getLastModifiedTime(file).toInstant().isAfter(earlierEnd))
                    Files.setLastModifiedTime(file, java.nio.file.attribute.FileTime.from(Instant.now()));
            } catch (IOException notOurs) {
                // A file that we cannot touch is left to the runner.
            }
        }
    }
}
