package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.Location;
import java.util.Optional;

/**
 * Looks up the source behind a Go test report. The report names files without their folders, and prints errors and log
 * messages the same way.
 */
interface GoSources {
    /** For a report that comes without its code. */
    GoSources UNKNOWN = new GoSources() {};

    /** The path of a file that a test of the package named. */
    default String path(String importPath, String fileName) {
        return fileName;
    }

    /** The text of a line; empty if it is not known. */
    default String lineAt(Location place) {
        return "";
    }

    /** Where the package declares a test function. */
    default Optional<Location> declaration(String importPath, String function) {
        return Optional.empty();
    }

    /** A stack trace with paths on disk in place of those that {@code -trimpath} left. */
    default String untrimmed(String trace) {
        return trace;
    }
}
