package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.BuildFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A {@code go.work} file, and the folders that it uses. */
record GoWork(Path file, List<Path> members) {
    private static final Pattern USE = Pattern.compile("(?m)^\\s*use\\s*(?:\\(([^)]*)\\)|\\s(.+))");

    Path directory() {
        return Objects.requireNonNull(file.getParent());
    }

    /** The workspace that the go command would choose in {@code directory}. */
    static Optional<GoWork> governing(Path directory, Environment environment) {
        var chosen = environment.get("GOWORK").filter(value -> !value.equals("auto"));
        if (chosen.isPresent())
            return chosen.filter(value -> !value.equals("off")).flatMap(value -> read(directory.resolve(value)));
        return Stream.iterate(directory, Objects::nonNull, Path::getParent)
                .flatMap(folder -> read(folder.resolve("go.work")).stream())
                .findFirst();
    }

    static Optional<GoWork> read(Path file) {
        return BuildFiles.read(file)
                .map(text -> new GoWork(
                        file,
                        USE.matcher(text.replaceAll("(?m)(^|\\s)//.*", ""))
                                .results()
                                .flatMap(use -> Objects.requireNonNullElse(use.group(1), use.group(2))
                                        .lines())
                                .map(line -> line.strip().replaceAll("^[\"`]|[\"`]$", ""))
                                .filter(path -> !path.isEmpty())
                                .flatMap(path -> resolve(file, path).stream())
                                .toList()));
    }

    private static Optional<Path> resolve(Path file, String path) {
        try {
            return Optional.of(file.resolveSibling(path).normalize());
        } catch (InvalidPathException e) {
            // The go command reports the invalid path.
            return Optional.empty();
        }
    }
}
