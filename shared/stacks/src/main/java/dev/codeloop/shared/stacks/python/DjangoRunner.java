package dev.codeloop.shared.stacks.python;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Django's {@code TEST_RUNNER} setting. It is a test setting inside product code, since a custom runner can skip tests.
 */
final class DjangoRunner {
    static final TestSettings SETTING = (donor, recipient, narrowly) -> withSettingOf(donor, recipient);

    private static final Pattern ASSIGNMENT = Pattern.compile("(?m)^(\\h*)TEST_RUNNER\\h*=\\h*(\\([^)]*\\)|.*)");
    private static final Pattern CLASS_NAME = Pattern.compile("[\"']([\\w.]+)\\.\\w+[\"']");

    private DjangoRunner() {}

    /** The changed files that define a runner named in a settings file. Such a file counts as test support. */
    static Set<String> classesAmong(List<ChangedFile> changed, ChangeSet changes) {
        return changes.tree().files().keySet().stream()
                .filter(path -> path.matches("(.*/)?(\\w*settings\\w*|settings/\\w+)\\.py"))
                .flatMap(path -> module(changes.currentText(path)).stream())
                .flatMap(module ->
                        changed.stream().map(ChangedFile::path).filter(path -> ("/" + path).endsWith("/" + module)))
                .collect(toSet());
    }

    /** The values that the text assigns to {@code TEST_RUNNER}, one on each line; empty if none. */
    private static String setting(String settings) {
        return ASSIGNMENT
                .matcher(settings)
                .results()
                .map(match -> match.group(2))
                .collect(joining("\n"));
    }

    /** The end of the path of the runner's file. */
    static Optional<String> module(String settings) {
        return CLASS_NAME
                .matcher(setting(settings))
                .results()
                .map(name -> name.group(1).replace('.', '/') + ".py")
                .findFirst();
    }

    /**
     * The recipient with the donor's runner. The old assignment becomes {@code pass}, in case it was the only statement
     * in its block.
     */
    static String withSettingOf(String donor, String recipient) {
        if (setting(donor).equals(setting(recipient))) return recipient;
        var last = ASSIGNMENT.matcher(donor).results().reduce((earlier, later) -> later);
        return ASSIGNMENT.matcher(recipient).replaceAll("$1pass")
                + last.map(match -> "\nTEST_RUNNER = " + match.group(2) + "\n").orElse("");
    }
}
