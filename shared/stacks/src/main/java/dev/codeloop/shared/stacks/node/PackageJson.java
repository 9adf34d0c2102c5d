package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The parts of a {@code package.json} that the checks need. */
record PackageJson(Path directory, JsonNode json) {
    static final String FILE = "package.json";

    /** @throws Problem if the file is not a JSON object */
    static PackageJson read(Path root, Path directory) {
        var file = directory.resolve(FILE);
        var name = PathNames.relative(root, file);
        try {
            var json = Json.mapper().readTree(TextFiles.read(file));
            if (json.isObject()) return new PackageJson(directory, json);
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    name + ":1: it does not hold a JSON object",
                    "write {} for a package with no settings");
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    name + ":" + line + ": not valid JSON: " + JsonInput.syntaxError(e),
                    "look for a missing comma, quote or bracket at or just before that place");
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    /** Like {@link #read}, but a missing or broken file counts as an empty package. */
    static PackageJson peek(Path directory) {
        try {
            return read(directory, directory);
        } catch (Problem unreadable) {
            return new PackageJson(directory, Json.mapper().createObjectNode());
        }
    }

    String name() {
        return json.path("name").asString("");
    }

    Optional<Script> script(String name) {
        var text = json.path("scripts").path(name);
        return text.isString() ? Optional.of(new Script(this, name, text.asString())) : Optional.empty();
    }

    Collection<String> scriptNames() {
        return json.path("scripts").propertyNames();
    }

    /** The packages that must be installed; optional and peer dependencies are left out. */
    List<String> dependencies() {
        return Stream.of("dependencies", "devDependencies")
                .flatMap(key -> json.path(key).propertyNames().stream())
                .toList();
    }

    boolean has(String relativePath) {
        return Files.exists(directory.resolve(relativePath));
    }

    /** This package's folder and those above it, where Node looks for {@code node_modules}. */
    Stream<Path> foldersUpward() {
        return Stream.iterate(directory, Objects::nonNull, Path::getParent);
    }
}
