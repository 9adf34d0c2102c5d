package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Optional;
import java.util.stream.Stream;

/** The languages that have an outline. */
public enum Language {
    PYTHON(new PythonSyntax(), "py"),
    JAVASCRIPT(new JavaScriptSyntax(), "js", "jsx", "mjs", "cjs", "ts", "tsx", "mts", "cts"),
    JAVA(new JvmSyntax(), "java"),
    /** Kotlin and Groovy, where a line's end ends a statement. */
    KOTLIN(new JvmSyntax(), "kt", "groovy"),
    GO(new GoSyntax(), "go"),
    RUST(new RustSyntax(), "rs");

    @SuppressWarnings("ImmutableEnumChecker") // A syntax has no state.
    private final TestSyntax syntax;

    private final String extensions;

    Language(TestSyntax syntax, String... extensions) {
        this.syntax = syntax;
        this.extensions = " " + String.join(" ", extensions) + " ";
    }

    public static Optional<Language> of(String path) {
        var extension = " " + PathNames.extension(path) + " ";
        return Stream.of(values())
                .filter(language -> language.extensions.contains(extension))
                .findFirst();
    }

    TestSyntax syntax() {
        return syntax;
    }

    boolean endsStatementsAtLineEnds() {
        return this != JAVA && this != RUST;
    }
}
