package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Optional;
import java.util.stream.Stream;

/** The families of languages that one coverage tool measures, and that share a way to write comments and strings. */
public enum LanguageFamily {
    JVM("java kt kts groovy scala gradle"),
    JAVASCRIPT("js jsx mjs cjs ts tsx mts cts vue svelte"),
    PYTHON("py pyi"),
    GO("go"),
    RUST("rs"),
    RUBY("rb"),
    PHP("php"),
    C("c cc cpp cxx h hpp m"),
    DOTNET("cs fs"),
    SWIFT("swift"),
    DART("dart");

    private final String extensions;

    LanguageFamily(String extensions) {
        this.extensions = " " + extensions + " ";
    }

    public static Optional<LanguageFamily> of(String path) {
        var extension = " " + PathNames.extension(path) + " ";
        return Stream.of(values())
                .filter(language -> language.extensions.contains(extension))
                .findFirst();
    }

    /** Whether a file is a program from its first line, rather than declarations around the bodies of functions. */
    boolean isScript() {
        return this == JAVASCRIPT || this == PYTHON || this == RUBY || this == PHP;
    }

    boolean hasHashComments() {
        return this == PYTHON || this == RUBY || this == PHP;
    }

    boolean hasSlashComments() {
        return this != PYTHON && this != RUBY;
    }

    boolean hasSingleQuotedStrings() {
        return isScript() || this == DART || this == JVM;
    }
}
