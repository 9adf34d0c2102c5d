package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.text.PathNames;
import java.util.Optional;
import java.util.stream.Stream;

/** The families of languages that one coverage tool measures, and that share a way to write comments and strings. */
public enum LanguageFamily {
    JVM("kts scala gradle"),
    JAVASCRIPT("vue svelte"),
    PYTHON(""),
    GO(""),
    RUST(""),
    RUBY("rb"),
    PHP("php"),
    C("c cc cpp cxx h hpp m"),
    DOTNET("cs fs"),
    SWIFT("swift"),
    DART("dart");

    private final String otherExtensions;

    /** @param otherExtensions those that no {@link Language} has */
    LanguageFamily(String otherExtensions) {
        this.otherExtensions = otherExtensions;
    }

    /** Looks at the name only, and loads no grammar. */
    public static Optional<LanguageFamily> of(String path) {
        var extension = PathNames.extension(path);
        if (extension.isEmpty()) return Optional.empty();
        return Language.of(path)
                .map(Language::family)
                .or(() -> Stream.of(values())
                        .filter(family -> (" " + family.otherExtensions + " ").contains(" " + extension + " "))
                        .findFirst());
    }

    /** Whether indentation, and not brackets, marks a block. */
    public boolean indentsBlocks() {
        return this == PYTHON;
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

    /** Regular expressions, and Groovy's strings, between slashes. */
    boolean hasSlashLiterals() {
        return this == JAVASCRIPT || this == RUBY || this == JVM;
    }
}
