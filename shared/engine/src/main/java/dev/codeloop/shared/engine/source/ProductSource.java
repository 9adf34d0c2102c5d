package dev.codeloop.shared.engine.source;

import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.syntax.SourceText;
import java.util.Optional;

/** The product's own code in a file. */
public final class ProductSource {
    private ProductSource() {}

    /** The file without the tests in it; empty if it is no part of the product. */
    public static Optional<SourceText> of(String path, String text) {
        if (!FileRoles.isProduct(path)) return Optional.empty();
        return SourceText.of(path, text).filter(source -> !source.isGenerated()).map(SourceReader::withoutTests);
    }

    /**
     * The same for the totals of a whole project, where parsing every file would take longer than the tests. Only a
     * language with inline tests is parsed, since they must not count as covered code.
     */
    public static Optional<SourceText> scan(String path, String text) {
        if (SourceReader.inlineTests(path).isPresent()) return of(path, text);
        return SourceText.scan(path, text).filter(source -> FileRoles.isProduct(path) && !source.isGenerated());
    }
}
