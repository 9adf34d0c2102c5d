package dev.codeloop.shared.base.problem;

import java.io.IOException;
import java.nio.file.Path;

/** The system's temporary folder. It is often on another disk than the project, so an error there must say so. */
public final class TemporaryFolder {
    /** The name prefix of everything that CodeLoop creates there. */
    public static final String PREFIX = "codeloop-";

    private TemporaryFolder() {}

    public static Path path() {
        return Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    }

    /** Whether the path is in one of CodeLoop's scratch folders, and not just somewhere in the temporary folder. */
    static boolean holds(Path file) {
        var absolute = file.toAbsolutePath();
        for (var folder : new Path[] {path(), real()}) {
            if (absolute.startsWith(folder)
                    && absolute.getNameCount() > folder.getNameCount()
                    && absolute.getName(folder.getNameCount()).toString().matches(PREFIX + "[0-9a-f]{16}")) return true;
        }
        return false;
    }

    private static Path real() {
        try {
            return path().toRealPath();
        } catch (IOException missing) {
            return path();
        }
    }
}
