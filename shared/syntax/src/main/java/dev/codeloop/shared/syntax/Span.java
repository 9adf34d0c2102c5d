package dev.codeloop.shared.syntax;

/** A comment, or literal text in a string. A string's span leaves out its quotes and the code that it interpolates. */
public record Span(Kind kind, int start, int end) {
    public enum Kind {
        COMMENT,
        STRING
    }
}
