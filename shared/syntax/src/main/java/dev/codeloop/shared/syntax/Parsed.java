package dev.codeloop.shared.syntax;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What came of parsing a file: a whole tree, or the reason why there is none. There is no partial tree. */
public sealed interface Parsed permits SyntaxTree, Parsed.Failure {
    /**
     * @param reason completes "The file could not be parsed: "
     * @param line where the parser lost its way; null if the reason lies elsewhere, such as in a missing native library
     */
    record Failure(String reason, @Nullable Integer line) implements Parsed {}

    default Optional<SyntaxTree> tree() {
        return this instanceof SyntaxTree tree ? Optional.of(tree) : Optional.empty();
    }

    default Optional<Failure> failure() {
        return this instanceof Failure failure ? Optional.of(failure) : Optional.empty();
    }
}
