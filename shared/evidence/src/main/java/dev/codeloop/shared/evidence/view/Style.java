package dev.codeloop.shared.evidence.view;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How text is coloured, and how paths are shown.
 *
 * @param root the project's root if the terminal supports colour and links; null for plain text
 * @param pathPrefix leads from the reader's working directory to the root, so that a terminal can open the paths shown
 */
public record Style(@Nullable Path root, String pathPrefix) {
    public static final Style PLAIN = new Style(null, "");

    /** The ANSI codes in use. */
    public enum Tone {
        BOLD(1),
        DIM(2),
        RED(31),
        GREEN(32),
        YELLOW(33),
        CYAN(36);

        private final int code;

        Tone(int code) {
            this.code = code;
        }
    }

    public static Style of(boolean colour, Path root, Path workingDirectory) {
        boolean related = root.startsWith(workingDirectory) || workingDirectory.startsWith(root);
        var prefix = PathNames.withSlashes(related ? workingDirectory.relativize(root) : root);
        return new Style(colour ? root : null, prefix.isEmpty() ? "" : prefix + "/");
    }

    public String in(Tone tone, String text) {
        return root == null || text.isEmpty() ? text : "\u001B[" + tone.code + "m" + text + "\u001B[0m";
    }

    /** A path from the project's root, shown so that it can be clicked. */
    public String path(String file, @Nullable Integer line) {
        boolean absolute = file.startsWith("/") || file.matches("[A-Za-z]:.*");
        var shown = Texts.plain((absolute ? "" : pathPrefix) + file + (line == null ? "" : ":" + line));
        try {
            return root == null
                    ? shown
                    : "\u001B]8;;" + root.resolve(file).toUri().toASCIIString() + "\u001B\\" + shown
                            + "\u001B]8;;\u001B\\";
        } catch (InvalidPathException e) {
            return shown;
        }
    }

    /** A status as a coloured word, padded to a width. */
    public String status(Enum<?> status, int width) {
        var word = Texts.label(status);
        return in(toneOf(status), word) + " ".repeat(Math.max(0, width - word.length()));
    }

    /** The line that gives a verdict, such as "FAIL  1 of 2 tests failed". */
    public String verdict(Enum<?> status, String summary) {
        return in(Tone.BOLD, in(toneOf(status), status.name())) + "  " + summary;
    }

    public static Tone toneOf(Enum<?> status) {
        return switch (Texts.label(status)) {
            case "pass", "passed" -> Tone.GREEN;
            case "fail", "failed", "gamed" -> Tone.RED;
            case "skipped", "not_applicable" -> Tone.DIM;
            default -> Tone.YELLOW;
        };
    }
}
