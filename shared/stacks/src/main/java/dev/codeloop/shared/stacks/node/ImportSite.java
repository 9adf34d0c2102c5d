package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the import that an ES module failed on. The error names the importing file, but has no frame in it. */
final class ImportSite {
    private static final Pattern UNRESOLVED = Pattern.compile(
            "(?m)Cannot find (?:module|package) '(?<wanted>[^']+)' imported from '?(?<file>[^\\n]+?)'?$");

    private ImportSite() {}

    static Optional<Location> of(String message) {
        var found = UNRESOLVED.matcher(message);
        if (!found.find()) return Optional.empty();
        var file = found.group("file");
        // A relative import is reported by its absolute path.
        var name = PathNames.fileName(found.group("wanted").replace('\\', '/'));
        var quoted = Pattern.compile("(?:from|import)\\s*\\(?\\s*['\"](?:[^'\"]*/)?" + Pattern.quote(name) + "['\"/]");
        try {
            var lines = TextFiles.peek(Path.of(file)).orElse("").lines().toList();
            return IntStream.range(0, lines.size())
                    .filter(index -> quoted.matcher(lines.get(index)).find())
                    .mapToObj(index -> Location.of(file, index + 1))
                    .findFirst();
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }
}
