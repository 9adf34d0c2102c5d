package dev.codeloop.shared.syntax;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A word, number, string or symbol of a source file. Two versions of a piece of code are compared by their tokens.
 *
 * @param text for a string, its content after one double quote, so that the style of quoting makes no difference
 * @param start the offset of its first character
 * @param indent its column if it is the first on its line, else -1
 */
public record Token(Kind kind, String text, int line, int start, int end, int indent) {
    public enum Kind {
        WORD,
        NUMBER,
        STRING,
        SYMBOL
    }

    private static final Set<String> CONSTANTS =
            Set.of("true", "false", "null", "True", "False", "None", "nil", "undefined");
    private static final Set<String> LAYOUT = Set.of("(", ")", "{", "}", ",", ";");

    public boolean is(String other) {
        return text.equals(other);
    }

    public boolean isWord() {
        return kind == Kind.WORD;
    }

    public boolean isLiteral() {
        return kind == Kind.NUMBER || kind == Kind.STRING || CONSTANTS.contains(text);
    }

    /** A string's content, or any other token's text. */
    public String value() {
        return kind == Kind.STRING ? text.substring(1) : text;
    }

    /** 1 for an opening bracket, -1 for a closing one, else 0. */
    int nesting() {
        return kind != Kind.SYMBOL ? 0 : "([{".contains(text) ? 1 : ")]}".contains(text) ? -1 : 0;
    }

    /** The texts without the brackets and separators that formatters add and take away. */
    public static List<String> form(List<Token> tokens) {
        return tokens.stream()
                .map(Token::text)
                .filter(text -> !LAYOUT.contains(text))
                .toList();
    }

    public static Set<String> words(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.isWord() && !token.isLiteral())
                .map(Token::text)
                .collect(toSet());
    }

    public static List<String> literals(List<Token> tokens) {
        return tokens.stream().filter(Token::isLiteral).map(Token::text).toList();
    }

    /** The words that an opening bracket follows. */
    public static Set<String> calls(List<Token> tokens) {
        return IntStream.range(1, tokens.size())
                .filter(at -> tokens.get(at).is("(") && tokens.get(at - 1).isWord())
                .mapToObj(at -> tokens.get(at - 1).text)
                .collect(toSet());
    }
}
