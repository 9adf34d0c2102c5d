package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Finds files and folders on this machine, starting from environment variables. In a pattern, each path segment may end
 * in {@code *}.
 */
public record MachinePaths(Environment environment) {
    /** Expands patterns that are relative to the user's home folder. */
    public Stream<Path> atHome(String... patterns) {
        return below(Environment.WINDOWS ? "USERPROFILE" : "HOME", patterns);
    }

    /** Expands patterns that are relative to the root of the file system. Empty on Windows. */
    public Stream<Path> onTheSystem(String... patterns) {
        return Environment.WINDOWS
                ? Stream.empty()
                : Stream.of(patterns).flatMap(pattern -> matching(Path.of("/"), pattern));
    }

    /** Expands the patterns in each folder that the variable lists. */
    public Stream<Path> below(String variable, String... patterns) {
        return listedIn(variable).flatMap(folder -> Stream.of(patterns).flatMap(pattern -> matching(folder, pattern)));
    }

    /** The paths in a variable such as {@code PATH} that exist. */
    public Stream<Path> listedIn(String variable) {
        return environment.get(variable).stream()
                .flatMap(value -> Stream.of(value.split(File.pathSeparator)))
                .flatMap(MachinePaths::absolute)
                .filter(Files::exists)
                .map(PathNames::real)
                .distinct();
    }

    /** Empty unless the text is an absolute path. */
    public static Stream<Path> absolute(String text) {
        try {
            return Stream.of(Path.of(text)).filter(Path::isAbsolute);
        } catch (InvalidPathException notAPath) {
            return Stream.empty();
        }
    }

    public static Stream<Path> matching(Path top, String pattern) {
        var found = Stream.of(top);
        for (var part : pattern.split("/")) {
            var start = part.replace("*", "");
            found = found.flatMap(folder -> part.equals(start)
                    ? Stream.of(folder.resolve(part))
                    : Stream.ofNullable(folder.toFile().list())
                            .flatMap(Stream::of)
                            .filter(name -> name.startsWith(start))
                            .sorted()
                            .flatMap(name -> absolute(folder + File.separator + name)));
        }
        return found;
    }
}
