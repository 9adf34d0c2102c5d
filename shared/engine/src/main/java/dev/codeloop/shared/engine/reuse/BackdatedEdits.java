package dev.codeloop.shared.engine.reuse;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Handles edits that leave an old modification time, as {@code cp -p} does. Make, Maven and other tools that compare
 * times would not rebuild such a file.
 */
public final class BackdatedEdits {
    private BackdatedEdits() {}

    /** Sets the modification time of each such file to the current time. Its content is not touched. */
    public static void touch(Path root, TreeSnapshot tree, TreeRecord earlier, Instant earlierEnd) {
        for (var change : tree.changesSince(earlier.files())) {
            var file = root.resolve(change.path());
            try {
                if (change.kind() != FileChange.Kind.DELETED
                        && !Files.isSymbolicLink(file)
                        && !Files.getLastModifiedTime(file).toInstant().isAfter(earlierEnd))
                    Files.setLastModifiedTime(file, java.nio.file.attribute.FileTime.from(Instant.now()));
            } catch (IOException notOurs) {
                // If the time cannot be set, the build tool's own check has to do.
            }
        }
    }
}
