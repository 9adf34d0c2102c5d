package dev.codeloop.shared.engine.source;

import dev.codeloop.shared.syntax.Outline;
import java.util.Optional;

/** Reads source files with the rules of all the stacks. */
public final class SourceReader {
    private SourceReader() {}

    /** Empty for a file whose tests cannot be read from its source. */
    public static Optional<Outline> outline(String path, String text) {
        return Outline.of(path, text);
    }
}
