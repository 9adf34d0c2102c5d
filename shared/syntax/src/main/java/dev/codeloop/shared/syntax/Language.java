package dev.codeloop.shared.syntax;

import dev.codeloop.shared.base.text.PathNames;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The languages whose files are parsed into a {@link SyntaxTree}, with their extensions and grammars. */
public enum Language {
    PYTHON("py pyi"),
    /** With TypeScript and JSX. */
    JAVASCRIPT("js jsx mjs cjs ts tsx mts cts"),
    JAVA("java"),
    KOTLIN("kt"),
    /** It has no grammar, so {@link TokenGrouper} builds its tree. */
    GROOVY("groovy"),
    GO("go"),
    RUST("rs");

    private final String extensions;

    Language(String extensions) {
        this.extensions = " " + extensions + " ";
    }

    /** Looks at the name only, and loads no grammar. */
    public static Optional<Language> of(String path) {
        var extension = " " + PathNames.extension(path) + " ";
        return Stream.of(values())
                .filter(language -> language.extensions.contains(extension))
                .findFirst();
    }

    /** The grammars to try, in order. A plain script may carry type annotations, which the TSX grammar reads. */
    List<Grammar> grammarsFor(String path) {
        var tsx = new Grammar("tsx", "Tsx", GrammarGaps.TYPE_ANNOTATIONS);
        return switch (this) {
            case PYTHON -> List.of(new Grammar("python", "Python", GrammarGaps.NONE));
            case JAVASCRIPT ->
                switch (PathNames.extension(path)) {
                    case "ts", "mts", "cts" ->
                        List.of(new Grammar("typescript", "Typescript", GrammarGaps.TYPE_ANNOTATIONS));
                    case "tsx" -> List.of(tsx);
                    default -> List.of(new Grammar("javascript", "Javascript", GrammarGaps.NONE), tsx);
                };
            case JAVA -> List.of(new Grammar("java", "Java", GrammarGaps.JAVA));
            case KOTLIN -> List.of(new Grammar("kotlin", "Kotlin", GrammarGaps.KOTLIN));
            case GROOVY -> List.of();
            case GO -> List.of(new Grammar("go", "Go", GrammarGaps.GO));
            case RUST -> List.of(new Grammar("rust", "Rust", GrammarGaps.NONE));
        };
    }

    LanguageFamily family() {
        return switch (this) {
            case PYTHON -> LanguageFamily.PYTHON;
            case JAVASCRIPT -> LanguageFamily.JAVASCRIPT;
            case JAVA, KOTLIN, GROOVY -> LanguageFamily.JVM;
            case GO -> LanguageFamily.GO;
            case RUST -> LanguageFamily.RUST;
        };
    }

    /** What is left where a statement is removed. A block that is marked by indentation may not be empty. */
    String emptyStatement() {
        return this == PYTHON ? "pass" : "";
    }
}
