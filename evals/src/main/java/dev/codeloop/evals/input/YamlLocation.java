package dev.codeloop.evals.input;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The location of a value in a YAML file, for errors that schema validation cannot find.
 *
 * @param shown the file's name in messages
 */
public record YamlLocation(Path file, String shown, String text, String pointer) {
    private static final int SIZE_LIMIT = 2 << 20;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._+ -]{0,79}(?<! )");

    /** Opens a file, and returns the location of its top level. */
    public static YamlLocation open(Path workingDirectory, Path given) {
        var file = workingDirectory.resolve(given).normalize();
        if (!Files.isRegularFile(file))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    given + (Files.exists(file) ? " is not a file" : " does not exist"),
                    "name a YAML file");
        if (file.toFile().length() > SIZE_LIMIT)
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    given + " is larger than " + Texts.bytes(SIZE_LIMIT),
                    "move long prompts to files, with prompt_file");
        return new YamlLocation(
                PathNames.real(requireNonNull(file.getParent())).resolve(file.getFileName()),
                given.toString(),
                textOf(file),
                "");
    }

    public static String textOf(Path file) {
        try {
            return TextFiles.read(file).replace("\r\n", "\n");
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    public <T extends Record> T read(Class<T> type) {
        return JsonInput.readYaml(text, type, shown, Problem.Code.BAD_CONFIG);
    }

    public YamlLocation at(String key) {
        return new YamlLocation(
                file, shown, text, pointer + "/" + key.replace("~", "~0").replace("/", "~1"));
    }

    public YamlLocation at(int index) {
        return at(Integer.toString(index));
    }

    public Problem mistake(String message, String hint) {
        return new Problem(Problem.Code.BAD_CONFIG, JsonInput.placeInYaml(text, shown, pointer) + ": " + message, hint);
    }

    public Path folder() {
        return requireNonNull(file.getParent());
    }

    /** The file's name without its extension. */
    public String stem() {
        return file.getFileName().toString().replaceFirst("\\.[^.]*$", "");
    }

    /** Returns the value if it is a valid name for a table and a command line, and throws if not. */
    public String name(String value) {
        if (NAME.matcher(value).matches()) return value;
        throw mistake(
                quoted(value) + " cannot be a name",
                "use up to 80 letters, digits, spaces and . _ + -, starting with a letter or digit");
    }

    public String unique(String name, Set<String> taken) {
        if (!taken.add(name(name))) throw mistake(quoted(name) + " is used twice", "give each its own name");
        return name;
    }

    /** @param what such as "stage" */
    public String oneOf(String value, Collection<String> known, String what) {
        if (known.contains(value)) return value;
        throw mistake(
                "there is no " + what + " " + quoted(value),
                known.isEmpty() ? "remove it" : Spelling.hint(value, known));
    }

    /** Resolves a path against the file's folder. It need not exist. */
    public Path path(String value) {
        try {
            return folder().resolve(value).normalize();
        } catch (InvalidPathException e) {
            throw mistake(quoted(value) + " is not a path", "write it with forward slashes");
        }
    }

    public Path existingFile(String value) {
        return existing(value, Files::isRegularFile, "file");
    }

    public Path existingFolder(String value) {
        return existing(value, Files::isDirectory, "folder");
    }

    public Path existing(String value, Predicate<Path> fits, String kind) {
        var path = path(value);
        if (fits.test(path)) return PathNames.real(path);
        throw mistake(
                "there is no " + kind + " " + quoted(value),
                "paths are relative to this file, so it was looked for at " + path);
    }

    /** The text of an object's {@code prompt} or {@code prompt_file}. */
    public String prompt(@Nullable String written, @Nullable String inFile) {
        if ((written == null) == (inFile == null))
            throw mistake(
                    written == null ? "the prompt is missing" : "there are two prompts",
                    "give one of prompt and prompt_file");
        var prompt = written != null ? written : textOf(at("prompt_file").existingFile(requireNonNull(inFile)));
        if (prompt.isBlank())
            throw at(written != null ? "prompt" : "prompt_file")
                    .mistake("the prompt is empty", "say what the agent is to do");
        return prompt;
    }

    /** Rejects an empty command, which a shell would run successfully, so that it would look like a passing check. */
    public String commandLine(String value) {
        if (value.isBlank()) throw mistake("the command is empty", "write a command, or remove it");
        return value;
    }

    public static String quoted(String value) {
        return "'" + Texts.clip(Texts.firstLine(Texts.plain(value)), 80) + "'";
    }
}
