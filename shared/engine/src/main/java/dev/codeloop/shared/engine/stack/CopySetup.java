package dev.codeloop.shared.engine.stack;

import java.nio.file.Path;

/**
 * Lets a stack set up a scratch copy of the project, so that tests there find the installed dependencies and run the
 * copy's code, not the original's.
 */
public interface CopySetup {
    /** Maps a path in the project to the same path in the copy. */
    Path inCopy(Path original);

    /** A folder that outlives the copy, for build output that is slow to make. */
    Path cache();

    /** Whether linters should run in the copy. It matters where the build tool runs them by default. */
    boolean lints();

    /** Creates a link in the copy that points to {@code target}. */
    void link(Path inCopy, Path target);

    /** Sets an environment variable for the commands that run in the copy. */
    void set(String variable, String value);

    /** Puts a value in front of an environment variable's current value, as for {@code PATH}. */
    void prepend(String variable, String value, String separator);
}
