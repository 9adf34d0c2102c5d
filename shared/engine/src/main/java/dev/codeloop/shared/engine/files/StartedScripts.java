package dev.codeloop.shared.engine.files;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Stacks;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the scripts that a test command starts. They decide its outcome as much as the command does. */
public final class StartedScripts {
    private static final int LONGEST_TEXT = 20_000;
    private static final Pattern SCRIPT = Pattern.compile("(?:\\b(?:sh|bash|perl|"
            + String.join("|", Stacks.collect(stack -> stack.knownTools().interpreters()))
            + ")\\b(?:\"?,? ?\"?(?:args\": ?\\[\")?-?-?[\\w=-]*)*?[ \"]|\"\\./|[ &;]\\./)(?:\\./)?([\\w./-]+)");

    private StartedScripts() {}

    /** The scripts' paths, as written in the command lines. */
    public static Stream<String> in(String commandLines) {
        return SCRIPT.matcher(Texts.clip(commandLines, LONGEST_TEXT)).results().map(match -> match.group(1));
    }
}
