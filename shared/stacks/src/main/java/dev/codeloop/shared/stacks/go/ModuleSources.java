package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Looks up the files that a test report names, in the modules that were tested. Use one instance for each report. */
final class ModuleSources implements GoSources {
    private final List<GoModule> modules;
    private final Map<String, List<String>> lines = new HashMap<>();

    ModuleSources(List<GoModule> modules) {
        // The longest import path first, since a nested module's may start with its parent's.
        this.modules = modules.stream()
                .filter(module -> !module.importPath().isEmpty())
                .sorted(Comparator.comparing(
                                (GoModule module) -> module.importPath().length())
                        .reversed())
                .toList();
    }

    @Override
    public String path(String importPath, String fileName) {
        return folder(importPath)
                .filter(folder -> !fileName.contains("/"))
                .map(folder -> folder + "/" + fileName)
                .orElse(fileName);
    }

    @Override
    public String lineAt(Location place) {
        var text = lines(place.file());
        var line = place.line();
        return line == null || line > text.size() ? "" : text.get(line - 1);
    }

    @Override
    public Optional<Location> declaration(String importPath, String function) {
        return folder(importPath).stream()
                .flatMap(folder -> Glob.of("*_test.go").filesUnder(folder).stream())
                .map(Path::toString)
                .flatMap(file -> IntStream.range(0, lines(file).size())
                        .filter(index -> lines(file).get(index).startsWith("func " + function + "("))
                        .mapToObj(index -> Location.of(file, index + 1)))
                .findFirst();
    }

    @Override
    public String untrimmed(String trace) {
        var result = trace;
        for (var module : modules) {
            result = result.replaceAll(
                    "(?m)^([ \\t]+)" + Pattern.quote(module.importPath()) + "/(?=\\S+\\.go:\\d)",
                    "$1" + Matcher.quoteReplacement(module.directory() + "/"));
        }
        return result;
    }

    private Optional<Path> folder(String importPath) {
        return modules.stream()
                .flatMap(module -> module.folderOf(importPath).stream())
                .filter(Files::isDirectory)
                .findFirst();
    }

    private List<String> lines(String file) {
        return lines.computeIfAbsent(file, key -> {
            try {
                return TextFiles.peek(Path.of(key)).orElse("").lines().toList();
            } catch (InvalidPathException e) {
                return List.of();
            }
        });
    }
}
