package dev.codeloop.shared.base.text;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Command lines for people to paste. CodeLoop itself never runs what this class joins. */
public final class ShellWords {
    private static final Pattern BARE = Pattern.compile("[\\w@%+=:,./-]+");
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private ShellWords() {}

    public static String join(List<String> words) {
        return words.stream().map(ShellWords::quote).collect(Collectors.joining(" "));
    }

    public static String quote(String word) {
        if (BARE.matcher(word).matches()) return word;
        return WINDOWS ? '"' + word.replace("\"", "\\\"") + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
