package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads the files that decide which steps a project has. A read error is reported, since treating the file as empty
 * would silently drop its checks.
 */
public final class BuildFiles {
    private BuildFiles() {}

    /**
     * Empty only if there is no such file.
     *
     * @throws Problem if it is there and cannot be read
     */
    public static Optional<String> read(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(TextFiles.read(file)) : Optional.empty();
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }
}
