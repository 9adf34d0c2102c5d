package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.PathNames;
import java.util.regex.Pattern;

/** The {@code ignore} directives of {@code go.mod}, which take folders and their tests out of {@code ./...}. */
final class GoIgnores {
    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^\\h*ignore(?:\\h*\\([^)]*\\)|\\h+\\S+).*\\R?");

    private GoIgnores() {}

    static boolean mayBeIn(String path) {
        return PathNames.fileName(path).equals("go.mod");
    }

    /** Empty if there are none. */
    static String of(String module) {
        return DIRECTIVE
                .matcher(module)
                .results()
                .map(match -> match.group().strip() + "\n")
                .collect(joining());
    }

    static String withThoseOf(String donor, String recipient) {
        return of(donor).equals(of(recipient))
                ? recipient
                : DIRECTIVE.matcher(recipient).replaceAll("").stripTrailing() + "\n" + of(donor);
    }
}
