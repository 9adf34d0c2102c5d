package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.syntax.DocExample;
import dev.codeloop.shared.syntax.DocTestSyntax;
import dev.codeloop.shared.syntax.TestSyntax;
import java.util.List;
import java.util.Optional;

/** The examples in a file's doc comments. There are none in a language whose runner does not run them. */
public final class DocExamples {
    private DocExamples() {}

    public static List<DocExample> in(String path, String text) {
        return syntaxOf(path).map(syntax -> syntax.examples(text)).orElse(List.of());
    }

    /** The new text, with the examples that it has lost or changed put back. */
    public static String restored(String path, String before, String after) {
        return syntaxOf(path).map(syntax -> syntax.restore(before, after)).orElse(after);
    }

    /** Present if the reported suite is one of doc tests. */
    public static Optional<DocTestSyntax> syntaxOfSuite(String suite) {
        return SourceReader.syntaxes().stream()
                .flatMap(syntax -> syntax.docTests().stream())
                .filter(docTests -> docTests.isDocSuite(suite))
                .findFirst();
    }

    private static Optional<DocTestSyntax> syntaxOf(String path) {
        return SourceReader.syntaxOf(path).flatMap(TestSyntax::docTests);
    }
}
