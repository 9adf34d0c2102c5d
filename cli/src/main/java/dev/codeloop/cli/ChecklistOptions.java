package dev.codeloop.cli;

import java.io.File;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files whose criteria a gate check must see proved. */
final class ChecklistOptions {
    @Option(
            names = "--spec",
            paramLabel = "FILE",
            description = "A Markdown spec whose acceptance criteria must be proved.")
    @Nullable
    String spec;

    @Option(
            names = "--acceptance",
            paramLabel = "FILE",
            description = "A Markdown checklist whose items must be proved.")
    @Nullable
    String acceptance;

    @Nullable
    String spec(Session session) {
        return located(spec, session);
    }

    @Nullable
    String acceptance(Session session) {
        return located(acceptance, session);
    }

    /** From the current directory if the file is there, as a shell completes it; else from the project's root. */
    private static @Nullable String located(@Nullable String path, Session session) {
        if (path == null) return null;
        var file = new File(session.workingDirectory().toFile(), path);
        return file.isFile() ? file.getPath() : path;
    }
}
