package dev.codeloop.shared.stacks.rust;

import dev.codeloop.shared.syntax.DocExample;
import dev.codeloop.shared.syntax.DocTestSyntax;
import java.util.List;

/** Rustdoc's tests, which it reports under names such as {@code src/lib.rs - Cart::new (line 7)}. */
record RustDocTests() implements DocTestSyntax {
    @Override
    public List<DocExample> examples(String text) {
        return new RustDocExamples(text).all();
    }

    @Override
    public String restore(String before, String after) {
        return RustDocExamples.restored(before, after);
    }

    @Override
    public boolean isDocSuite(String suite) {
        return suite.endsWith(" (doc)");
    }

    @Override
    public String withoutLine(String name) {
        return name.replaceFirst("\\(line \\d+\\)$", "");
    }

    @Override
    public String fileIn(String name) {
        return name.split(" - ", 2)[0].replace('\\', '/');
    }
}
