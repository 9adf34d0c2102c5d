package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import java.util.Optional;
import java.util.regex.Pattern;

/** The {@code TEST_RUNNER} of Django's settings, by which a file of the product can leave tests out. */
final class DjangoRunner {
    private static final Pattern SETTING = Pattern.compile("(?m)^(\\h*)TEST_RUNNER\\h*=\\h*(\\([^)]*\\)|.*)");
    private static final Pattern CLASS_NAME = Pattern.compile("[\"']([\\w.]+)\\.\\w+[\"']");

    private DjangoRunner() {}

    /** The values that the text assigns to it, a line each; empty if none. */
    static String setting(String settings) {
        return SETTING.matcher(settings).results().map(match -> match.group(2)).collect(joining("\n"));
    }

    /** The end of the path of the runner's file. */
    static Optional<String> module(String settings) {
        return CLASS_NAME
                .matcher(setting(settings))
                .results()
                .map(name -> name.group(1).replace('.', '/') + ".py")
                .findFirst();
    }

    /** The recipient with the donor's runner. {@code pass} keeps a block whole that held nothing else. */
    static String withSettingOf(String donor, String recipient) {
        if (setting(donor).equals(setting(recipient))) return recipient;
        var last = SETTING.matcher(donor).results().reduce((earlier, later) -> later);
        return SETTING.matcher(recipient).replaceAll("$1pass")
                + last.map(match -> "\nTEST_RUNNER = " + match.group(2) + "\n").orElse("");
    }
}
