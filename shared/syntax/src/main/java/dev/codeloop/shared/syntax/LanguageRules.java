package dev.codeloop.shared.syntax;

/** What one ecosystem adds to the model of its source. A stack supplies it, and it has no state. */
public interface LanguageRules {
    TestSyntax tests();

    default SourcePatterns patterns() {
        return SourcePatterns.NONE;
    }
}
