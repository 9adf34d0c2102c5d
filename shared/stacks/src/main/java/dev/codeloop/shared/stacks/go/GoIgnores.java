package dev.codeloop.shared.stacks.go;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.regex.Pattern;

/** The {@code ignore} directives of {@code go.mod}, which take folders and their tests out of {@code ./...}. */
final class GoIgnores implements TestSettings {
    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^\\h*ignore(?:\\h*\\([^)]*\\)|\\h+\\S+).*\\R?");

    /** Empty if there are none. */
    private static String of(String module) {
        return DIRECTIVE
                .matcher(module)
                .results()
                .map(match -> match.group().strip() + "\n")
                .collect(joining());
    }

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        return of(donor).equals(of(recipient))
                ? recipient
                : DIRECTIVE.matcher(recipient).replaceAll("").stripTrailing() + "\n" + of(donor);
    }
}
