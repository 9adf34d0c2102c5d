package dev.codeloop.evals.input;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Replaces {@code {name}} placeholders. Inserted text is not scanned again, and other braces are left alone. */
public final class Placeholders {
    private static final Pattern NAME = Pattern.compile("(?<!\\$)\\{([\\w-]+)}");

    private Placeholders() {}

    public static String fill(String text, Map<String, String> values) {
        return NAME.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), found.group())));
    }

    public static boolean mentions(String text, String name) {
        return NAME.matcher(text).results().anyMatch(found -> found.group(1).equals(name));
    }
}
