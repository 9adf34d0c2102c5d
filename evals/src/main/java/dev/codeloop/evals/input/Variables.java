package dev.codeloop.evals.input;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Redactor;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Environment variables, from an object's {@code env_file} and {@code env}. */
public final class Variables {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?:export\\s+)?([A-Za-z_][\\w.]*)\\s*=\\s*(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*)')\\s*(?:#.*)?");
    private static final Pattern ESCAPE = Pattern.compile("\\\\([n\"\\\\])");

    private Variables() {}

    /** The values of {@code env} override those of the file. */
    public static Map<String, String> of(
            YamlLocation owner, @Nullable String file, @Nullable Map<String, String> written) {
        var variables = new TreeMap<String, String>();
        if (file != null)
            variables.putAll(parse(YamlLocation.textOf(owner.at("env_file").existingFile(file)), file));
        if (written != null)
            written.forEach((name, value) -> {
                if (!name.matches("[^=\\x00]+"))
                    throw owner.at("env")
                            .at(name)
                            .mistake(YamlLocation.quoted(name) + " cannot be a variable's name", "write NAME: value");
                variables.put(name, value);
            });
        return variables;
    }

    /**
     * The variables for a fingerprint, so that rotating a key does not invalidate attempts. A number, as in MAX_TOKENS,
     * is kept whatever its name.
     */
    public static SortedMap<String, String> withoutSecrets(Map<String, String> variables) {
        var settings = new TreeMap<>(variables);
        settings.entrySet()
                .removeIf(variable -> Redactor.isSecret(variable.getKey())
                        && !variable.getValue().matches("\\d*"));
        return settings;
    }

    /** Parses an env file. Error messages never quote a line, since it may hold a secret. */
    static Map<String, String> parse(String text, String source) {
        var variables = new TreeMap<String, String>();
        var lines = text.lines().map(String::strip).toList();
        for (int index = 0; index < lines.size(); index++) {
            var line = lines.get(index);
            if (line.isEmpty() || line.startsWith("#")) continue;
            var assignment = ASSIGNMENT.matcher(line);
            var value = assignment.matches() && line.indexOf('\0') < 0
                    ? value(assignment.group(2))
                    : Optional.<String>empty();
            if (value.isEmpty())
                throw new Problem(
                        Problem.Code.BAD_CONFIG,
                        source + ":" + (index + 1) + ": this line does not set a variable",
                        "write NAME=value, and close a quote on the line that opens it; \\n in double quotes is a line break");
            variables.put(assignment.group(1), value.get());
        }
        return variables;
    }

    private static Optional<String> value(String written) {
        if (!written.startsWith("\"") && !written.startsWith("'"))
            return Optional.of(written.replaceFirst("(^|\\s+)#(\\s.*|$)|\\s+#.*", ""));
        var quoted = QUOTED.matcher(written);
        if (!quoted.matches()) return Optional.empty();
        if (quoted.group(1) == null) return Optional.of(quoted.group(2));
        return Optional.of(ESCAPE.matcher(quoted.group(1))
                .replaceAll(escape -> escape.group(1).equals("n") ? "\n" : "$1"));
    }
}
