package dev.codeloop.shared.engine.ecosystem;

import java.util.regex.Pattern;

/**
 * An option with which a tool picks its tests by what changed, or by what failed last time.
 *
 * @param call matches one call of the tool, and its first group is the option
 */
public record SelectionOption(String tool, Pattern call) {
    /** @param option a regular expression */
    public static SelectionOption of(String tool, String option) {
        return of(tool, tool, option);
    }

    /** @param program a regular expression for how the tool is called, where that is not by its name */
    public static SelectionOption of(String tool, String program, String option) {
        return new SelectionOption(
                tool,
                Pattern.compile("(?<![\\w.-])(?:%s)(?:\\.c?js|@\\S+)?\\s(?:[^|]*?\\s)?(%s)(?![\\w-])"
                        .formatted(program, option)));
    }
}
