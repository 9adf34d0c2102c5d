package dev.codeloop.cli;

import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.text.PathNames;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Resolves paths that were typed on the command line, because an operation does not know the working directory. */
record TypedPaths(PathLookup lookup, ParsedCommand parsed) {
    /** @param value a {@code Path}, a string or a list of those */
    Object resolve(Object value) {
        if (value instanceof List<?> values)
            return values.stream().map(this::resolve).toList();
        return value instanceof Path path ? workingDirectory().resolve(path) : resolveText((String) value);
    }

    private String resolveText(String typed) {
        return switch (lookup) {
            case NONE -> typed;
            case WORKING_DIRECTORY -> fromRoot(typed);
            case PROJECT_ENTRY -> {
                var path = fromRoot(typed);
                yield !new File(path).isAbsolute() && new File(root().toFile(), path).exists() ? path : typed;
            }
            case ANY_FILE -> {
                var file = new File(workingDirectory().toFile(), typed);
                yield file.isFile() ? file.getPath() : typed;
            }
        };
    }

    /** The same file as a path from the project's root, or as an absolute one if it lies outside. */
    private String fromRoot(String typed) {
        return PathNames.fromTool(root(), workingDirectory(), typed);
    }

    private Path root() {
        return parsed.invocation().project().root();
    }

    private Path workingDirectory() {
        return parsed.process().workingDirectory();
    }
}
