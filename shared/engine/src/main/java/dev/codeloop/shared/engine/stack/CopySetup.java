package dev.codeloop.shared.engine.stack;

import java.nio.file.Path;

/** What a stack can do to a scratch copy of the project, so that it finds its dependencies and runs its own code. */
public interface CopySetup {
    /** The place in the copy of a path in the project. */
    Path inCopy(Path original);

    /** A folder that outlives the copy, for build output that is slow to make. */
    Path cache();

    /** Whether the linters are to run, where the build tool runs them unasked. */
    boolean lints();

    void link(Path inCopy, Path target);

    void set(String variable, String value);

    /** Puts a value before the variable's present one. */
    void prepend(String variable, String value, String separator);
}
