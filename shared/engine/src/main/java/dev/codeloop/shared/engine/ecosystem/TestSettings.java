package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;

/**
 * Separates the test settings in a build file from what the code needs to build, so that a replay can take the two from
 * different versions of the file.
 */
@FunctionalInterface
public interface TestSettings {
    /** For a file with no test settings. */
    TestSettings NONE = (donor, recipient, narrowly) -> recipient;

    /**
     * Returns the recipient's text with its test settings replaced by the donor's. The recipient is returned unchanged
     * if those are the same.
     *
     * @param donor the text of the version to take the test settings from
     * @param recipient the text of the version to take everything else from
     * @param narrowly whether to copy only what clearly concerns tests, instead of everything that might
     */
    String copy(String donor, String recipient, boolean narrowly);

    /**
     * The text to use for a file that the change added, in a replay with the base's test settings. By default it is
     * kept as it is, since it belongs to new code.
     */
    default String whenAdded(ChangedFile file, ChangeSet changes, boolean narrowly) {
        return file.after();
    }

    /** The text to restore for a file that the change deleted; empty to restore nothing. */
    default String whenDeleted(ChangedFile file) {
        return "";
    }

    /** Whether the base's code is always replayed with the base's version of this file, apart from its test settings. */
    default boolean isReplayedWithBaseCode() {
        return false;
    }

    /** Whether the build and lint steps come from the file's {@code scripts}, so that an edit can remove a step. */
    default boolean definesSteps() {
        return false;
    }
}
