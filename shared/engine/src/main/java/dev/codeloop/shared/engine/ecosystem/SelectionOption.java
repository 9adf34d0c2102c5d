package dev.codeloop.shared.engine.ecosystem;

import java.util.regex.Pattern;

/**
 * An option that makes a tool run only the tests affected by a change, or those that failed last time.
 *
 * @param call matches one call of the tool; its first group is the option
 */
public record SelectionOption(String tool, Pattern call) {
    /** @param option a regular expression */
    public static SelectionOption of(String tool, String option) {
        return of(tool, tool, option);
    }

    /**
     * @param program a regular expression for the command that starts the tool, if that differs from its name
     */
    public static SelectionOption of(String tool, String program, String option) {
        return new SelectionOption(
                tool,
                Pattern.compile("(?<![\\w.-])(?:%s)(?:\\.c?js|@\\S+)?\\s(?:[^|]*?\\s)?(%s)(?![\\w-])"
                        .formatted(program, option)));
    }
}
