package dev.codeloop.shared.stacks.python;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.ecosystem.TestSettings;
import java.util.regex.Pattern;

/** pytest's sections in a file that many tools share. They affect existing tests even when the file is new. */
enum PytestSections implements TestSettings {
    OF_PYPROJECT,
    OF_INI_FILE;

    private static final Pattern SECTION = Pattern.compile(
            "(?m)^\\[(tool\\.pytest[\\w.]*|pytest|tool:pytest|project\\.entry-points\\.\"?pytest11\"?)].*(?:\\R(?!\\[).*)*+\\R?");

    @Override
    public String copy(String donor, String recipient, boolean narrowly) {
        if (sections(donor).equals(sections(recipient))) return recipient;
        return SECTION.matcher(recipient).replaceAll("") + "\n" + sections(donor);
    }

    @Override
    public String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return copy("", file.after(), narrowly);
    }

    /**
     * Restores pytest's sections of an INI file. A {@code pyproject.toml} with only those would not be a valid package
     * description.
     */
    @Override
    public String whenDeleted(ChangedFile file) {
        return this == OF_INI_FILE ? copy(file.before(), "", false) : "";
    }

    @Override
    public boolean isReplayedWithBaseCode() {
        return this == OF_PYPROJECT;
    }

    private static String sections(String text) {
        return SECTION.matcher(text)
                .results()
                .map(section -> section.group().strip() + "\n")
                .collect(joining());
    }
}
