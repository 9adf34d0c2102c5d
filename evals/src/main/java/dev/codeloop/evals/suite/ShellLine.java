package dev.codeloop.evals.suite;

import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.Placeholders;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.ShellWords;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command line from a suite, in which {@code {suite}} is the folder of the suite's file.
 *
 * @param identity changes with the line, and with the files that it names in that folder
 */
public record ShellLine(String written, String line, String identity) {
    private static final String SUITE = "{suite}";

    static ShellLine at(YamlLocation place, String written) {
        var parts = new ArrayList<>(List.of(place.commandLine(written)));
        // The folder is quoted when it is filled in, so the placeholder is moved out of the user's quotes.
        var line = written.replaceAll("([\"'])\\{suite}", "{suite}$1");
        if (line.contains(SUITE))
            words(line.replaceAll("[\"']", ""))
                    .flatMap(word -> ownFile(word, place).stream())
                    .map(Trees::digest)
                    .forEach(parts::add);
        return new ShellLine(
                written,
                Placeholders.fill(
                        line, Map.of("suite", ShellWords.quote(place.folder().toString()))),
                Digests.sha256(Json.compact(parts)));
    }

    /** The file in the suite's folder that a word names. A bare word can name one too, as after {@code cd {suite}}. */
    private static Optional<Path> ownFile(String word, YamlLocation place) {
        boolean prefixed = word.startsWith(SUITE + "/");
        var path = prefixed ? word.substring(SUITE.length() + 1).replaceFirst("[^/]*[*?].*", "") : word;
        if (path.isEmpty() || new File(path).isAbsolute()) return Optional.empty();
        var file = new File(place.folder().toFile(), path);
        boolean found = prefixed ? file.exists() : file.isFile();
        return found ? Optional.of(file.toPath()) : Optional.empty();
    }

    public static Stream<String> words(String line) {
        return Stream.of(line.split("[\\s\"';|&<>()=]+")).filter(word -> !word.isEmpty());
    }

    static List<ShellLine> all(YamlLocation list, @Nullable List<String> written) {
        return written == null
                ? List.of()
                : IntStream.range(0, written.size())
                        .mapToObj(index -> at(list.at(index), written.get(index)))
                        .toList();
    }
}
