package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.BuildFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.toml.TomlMapper;

/** A folder's {@code pyproject.toml}; an empty one where there is none. */
record PyProject(JsonNode toml) {
    static final String FILE = "pyproject.toml";
    private static final PyProject EMPTY = new PyProject(Json.mapper().createObjectNode());

    /** @throws Problem if it is not TOML */
    static PyProject read(Path root, Path directory) {
        var file = directory.resolve(FILE);
        try {
            return parse(file);
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "%s:%d: not valid TOML: %s"
                            .formatted(PathNames.relative(root, file), line, Texts.firstLine(e.getOriginalMessage())),
                    "correct the file; pip, pytest and the linters cannot read it either");
        }
    }

    /** Like {@link #read}, but a broken file counts as empty. */
    static PyProject peek(Path directory) {
        try {
            return parse(directory.resolve(FILE));
        } catch (JacksonException e) {
            return EMPTY;
        }
    }

    private static PyProject parse(Path file) {
        return BuildFiles.read(file)
                .map(text -> new PyProject(new TomlMapper().readTree(text)))
                .orElse(EMPTY);
    }

    boolean has(String pointer) {
        return !toml.at(pointer).isMissingNode();
    }

    List<String> keys(String pointer) {
        return List.copyOf(toml.at(pointer).propertyNames());
    }

    /** The string at a JSON pointer, or the strings of the array there. */
    List<String> strings(String pointer) {
        var node = toml.at(pointer);
        return (node.isArray() ? node.valueStream() : Stream.of(node))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .toList();
    }

    /**
     * @param path relative to this project's folder
     */
    boolean hasWorkspaceMember(String path) {
        return matches("/tool/uv/workspace/members", path) && !matches("/tool/uv/workspace/exclude", path);
    }

    private boolean matches(String pointer, String path) {
        return strings(pointer).stream()
                .anyMatch(glob -> Glob.of(glob.replaceFirst("/$", "")).matches(path));
    }
}
