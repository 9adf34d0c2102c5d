package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects a file's tokens in order, and gives each its line and indent. */
final class TokenList {
    private static final Pattern PLAIN_TOKEN = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*+|\\d\\w*+(?:\\.\\d\\w*+)?"
            + "|[=!]==?|[<>:+*/-]=|&&|\\|\\||[=-]>|::|\\+\\+|--|\\?\\.|\\.\\.\\.|[^\\s\\h\\uFEFF]");

    private final String text;
    private final Matcher plainToken;
    private final List<Token> tokens = new ArrayList<>();
    private final List<Token> readOnly = Collections.unmodifiableList(tokens);
    /** Equal texts share one string, which halves the memory that a file takes. */
    private final Map<String, String> texts = new HashMap<>();

    private int counted;
    private int line = 1;
    private int lineStart;

    TokenList(String text) {
        this.text = text;
        this.plainToken = PLAIN_TOKEN.matcher(text);
        this.lineStart = text.startsWith("\uFEFF") ? 1 : 0;
    }

    /** A view, which grows with the list. */
    List<Token> all() {
        return readOnly;
    }

    int size() {
        return tokens.size();
    }

    private void add(int start, int end) {
        char first = text.charAt(start);
        var kind = Character.isDigit(first)
                ? Token.Kind.NUMBER
                : Character.isJavaIdentifierStart(text.codePointAt(start)) ? Token.Kind.WORD : Token.Kind.SYMBOL;
        add(kind, text.substring(start, end), start, end);
    }

    void addString(String content, int start, int end) {
        add(
                Token.Kind.STRING,
                '"' + content.replace("\\\"", "\"").replace("\\'", "'").replace("\r\n", "\n"),
                start,
                end);
    }

    /** Splits text that holds no string and no comment into words, numbers and symbols. */
    void addPlain(int start, int end) {
        if (start >= end) return;
        for (plainToken.region(start, end); plainToken.find(); ) add(plainToken.start(), plainToken.end());
    }

    void add(Token.Kind kind, String content, int start, int end) {
        TreeTooLarge.checkTokens(tokens.size());
        for (; counted < start; counted++) {
            if (text.charAt(counted) != '\n') continue;
            line++;
            lineStart = counted + 1;
        }
        int before = start;
        while (before > lineStart && Character.isWhitespace(text.charAt(before - 1))) before--;
        int indent = before == lineStart ? start - lineStart : -1;
        tokens.add(new Token(kind, texts.computeIfAbsent(content, same -> same), line, start, end, indent));
    }
}
