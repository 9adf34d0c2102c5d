package dev.codeloop.evals.suite;

import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.input.Place;
import dev.codeloop.evals.input.Placeholders;
import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.text.Digests;
import dev.codeloop.shared.text.ShellWords;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A command line of a suite's, in which {@code {suite}} is the folder of its file.
 *
 * @param identity changes with the line, and with what it names in that folder
 */
public record ShellLine(String written, String line, String identity) {
    private static final Pattern OWN_FILE = Pattern.compile("\\{suite}/([^\\s\"';|&<>()*?]+)");

    static ShellLine at(Place place, String written) {
        var parts = new ArrayList<>(List.of(place.commandLine(written)));
        OWN_FILE.matcher(written)
                .results()
                .map(found -> place.path(found.group(1)))
                .filter(Files::exists)
                .map(Trees::digest)
                .forEach(parts::add);
        return new ShellLine(
                written,
                Placeholders.fill(
                        written, Map.of("suite", ShellWords.quote(place.folder().toString()))),
                Digests.sha256(Json.compact(parts)));
    }

    static List<ShellLine> all(Place list, @Nullable List<String> written) {
        return written == null
                ? List.of()
                : IntStream.range(0, written.size())
                        .mapToObj(index -> at(list.at(index), written.get(index)))
                        .toList();
    }
}
