package dev.codeloop.shared.engine.source;

import dev.codeloop.shared.engine.files.ProductCode;
import dev.codeloop.shared.syntax.SourceText;
import java.util.Optional;

/** The product's own code in a file. */
public final class ProductSource {
    private ProductSource() {}

    /** The file without the tests in it; empty if it is no part of the product. */
    public static Optional<SourceText> of(String path, String text) {
        if (!ProductCode.hasPath(path)) return Optional.empty();
        return SourceText.of(path, text).filter(source -> !source.isGenerated()).map(SourceReader::withoutTests);
    }
}
