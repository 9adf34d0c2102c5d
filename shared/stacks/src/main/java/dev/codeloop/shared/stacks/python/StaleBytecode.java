package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Detects stale bytecode. Python and pytest reuse a {@code .pyc} if its source has the same size and modification
 * second, so a quick edit can be missed. Always ignoring bytecode would recompile every library on every run.
 */
final class StaleBytecode {
    private static final int HEADER_BYTES = 16;
    private static final int UNCHECKED_HASH = 1;

    private StaleBytecode() {}

    /** @param prefix the interpreter's {@code sys.pycache_prefix} */
    static boolean mayBeStale(Path directory, List<String> sources, @Nullable Path prefix) {
        return sources.stream()
                .map(PathNames::parent)
                .distinct()
                .map(directory::resolve)
                .anyMatch(folder -> {
                    var cache = prefix == null
                            ? folder.resolve("__pycache__")
                            : prefix.resolve(
                                    Objects.requireNonNull(folder.getRoot()).relativize(folder));
                    return Glob.of("*.pyc").filesUnder(cache).stream()
                            .anyMatch(compiled -> mayBeStale(
                                    compiled,
                                    folder.resolve(
                                            compiled.getFileName().toString().replaceFirst("\\..*", ".py"))));
                });
    }

    private static boolean mayBeStale(Path compiled, Path source) {
        try (var in = Files.newInputStream(compiled)) {
            var header = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            if (header.limit() < HEADER_BYTES) return false;
            if (header.getInt(4) == UNCHECKED_HASH) return true;
            var modified = Files.getLastModifiedTime(source);
            boolean trusted = header.getInt(8) == (int) modified.to(TimeUnit.SECONDS)
                    && header.getInt(12) == (int) Files.size(source);
            return trusted && lastChange(source, modified).compareTo(Files.getLastModifiedTime(compiled)) >= 0;
        } catch (IOException e) {
            // Python does not use bytecode that it cannot read, or whose source is gone.
            return false;
        }
    }

    /** The file's ctime, if there is one. A copy can preserve the modification time, but not that. */
    private static FileTime lastChange(Path file, FileTime modified) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                ? (FileTime) Files.getAttribute(file, "unix:ctime")
                : modified;
    }
}
