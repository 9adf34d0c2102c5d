package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;

/** The part of a build file that steers the tests, as opposed to what the code needs. A replay takes each from another version. */
@FunctionalInterface
public interface TestSettings {
    /** For a file that has none. */
    TestSettings NONE = (donor, recipient, narrowly) -> recipient;

    /**
     * The recipient's text with the donor's test settings. It is the recipient itself if they do not differ in those.
     *
     * @param narrowly whether to take only what plainly concerns tests, instead of all that may
     */
    String copy(String donor, String recipient, boolean narrowly);

    /** The text of a file that the change added, under the base's test settings. By default a new file belongs to new code. */
    default String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return file.after();
    }

    /** What to put back of a file that the change deleted; empty for nothing. */
    default String whenDeleted(ChangedFile file) {
        return "";
    }

    /** Whether the base's code is always replayed with the base's version of this file, apart from its test settings. */
    default boolean goesWithTheCode() {
        return false;
    }

    /** Whether the build and lint steps are the entries of the file's {@code scripts}, so that an edit can drop one. */
    default boolean definesSteps() {
        return false;
    }
}
