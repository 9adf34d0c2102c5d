package dev.codeloop.shared.syntax;

import dev.codeloop.sdk.Location;
import org.jspecify.annotations.Nullable;

/** A test as a runner names it. Its location is from the project's root. */
public record ReportedTest(
        String suite, String name, @Nullable Location location) {
    public boolean isIn(String file) {
        return location != null && location.file().equals(file);
    }
}
