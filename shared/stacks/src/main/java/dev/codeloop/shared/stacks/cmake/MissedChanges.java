package dev.codeloop.shared.stacks.cmake;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.text.Glob;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;

/**
 * The changes that an incremental build would miss.
 *
 * @param buildFiles a CMake file changed, and the cache would keep the old defaults of its options
 * @param backdated a file changed but has an old modification time, as after {@code mv} or {@code cp -p}
 */
record MissedChanges(boolean buildFiles, boolean backdated) {

    private static final Duration SLACK = Duration.ofSeconds(2);

    /**
     * @param stamp a file that the last configure step wrote
     */
    static MissedChanges since(Path stamp, Path sources) {
        if (!Files.exists(stamp)) return new MissedChanges(false, false);
        boolean buildFiles = false;
        boolean backdated = false;
        try {
            var configured = Files.getLastModifiedTime(stamp).toInstant();
            for (var folder : Folders.under(
                    sources, candidate -> !candidate.getFileName().toString().startsWith("."))) {
                for (var file : Glob.of("*").filesUnder(folder)) {
                    var modified = Files.getLastModifiedTime(file).toInstant();
                    var changed =
                            file.getFileSystem().supportedFileAttributeViews().contains("unix")
                                    ? ((FileTime) Files.getAttribute(file, "unix:ctime")).toInstant()
                                    : modified;
                    if (changed.isBefore(configured)) continue;
                    buildFiles |= file.getFileName().toString().matches("CMake.*|.*\\.cmake");
                    backdated |= modified.isBefore(configured)
                            || modified.plus(SLACK).isBefore(changed);
                }
            }
            return new MissedChanges(buildFiles, backdated);
        } catch (IOException e) {
            return new MissedChanges(true, true);
        }
    }
}
