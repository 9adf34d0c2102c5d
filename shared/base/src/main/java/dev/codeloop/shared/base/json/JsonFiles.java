package dev.codeloop.shared.base.json;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import tools.jackson.core.JacksonException;

/** Reads and writes the JSON files in which CodeLoop keeps its own state. */
public final class JsonFiles {
    private JsonFiles() {}

    /** Empty if the file is absent or damaged. */
    public static <T> Optional<T> read(Path file, Class<T> type) {
        try {
            return Files.isRegularFile(file)
                    ? Optional.ofNullable(Json.mapper().readValue(file, type))
                    : Optional.empty();
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }

    /** Replaces the file atomically, so that a reader never sees a partial one. */
    public static void write(Path file, Object content) {
        var folder = requireNonNull(file.getParent());
        try (var draft = Scratch.draftIn(folder)) {
            Files.createDirectories(folder);
            Files.move(
                    Files.writeString(draft.path(), Json.pretty(content) + "\n"), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }
}
