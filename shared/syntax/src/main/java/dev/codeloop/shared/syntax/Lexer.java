package dev.codeloop.shared.syntax;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits source text into tokens. Comments are dropped, but for those that Go obeys. */
final class Lexer {
    private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*+");
    private static final Pattern NUMBER = Pattern.compile("\\d\\w*+(?:\\.\\d\\w*+)?");
    private static final Pattern OPERATOR =
            Pattern.compile("[=!]==?|[<>:+*/-]=|&&|\\|\\||[=-]>|::|\\+\\+|--|\\?\\.|\\.\\.\\.|(?s).");
    private static final Pattern PYTHON_QUOTE = Pattern.compile("(?i)[rbfu]{0,2}(\"\"\"|'''|\"|')");
    private static final Pattern QUOTE = Pattern.compile("(\"\"\"|\"|'|`)");
    private static final Pattern PLAIN_QUOTE = Pattern.compile("([\"'`])");
    private static final Pattern RUST_QUOTE = Pattern.compile("[bc]?r(#*)\"|[bc]?\"|b?'(?=\\\\|.')");
    private static final Pattern REGEX =
            Pattern.compile("/(?:[^/\\\\\\[\\n]++|\\\\.|\\[(?:[^]\\\\\\n]++|\\\\.)*+])++/\\w*");
    private static final Pattern GO_DIRECTIVE =
            Pattern.compile("//(go:build| \\+build|\\s*(?i:(unordered )?output):).*");

    private final String text;
    private final Language language;
    private final Matcher matcher;
    private final List<Token> tokens = new ArrayList<>();
    private int at;
    private int line = 1;
    private int lineStart;
    private boolean lineIsBlank = true;
    private int lastDirectiveLine = -2;

    private Lexer(String text, Language language) {
        this.text = text;
        this.language = language;
        this.matcher = WORD.matcher(text);
    }

    static List<Token> tokens(String text, Language language) {
        var lexer = new Lexer(text, language);
        while (lexer.at < text.length()) lexer.next();
        return lexer.tokens;
    }

    private void next() {
        boolean python = language == Language.PYTHON;
        if (Character.isWhitespace(text.charAt(at))) {
            if (text.charAt(at) == '\n') lineIsBlank = true;
            advance(at + 1);
        } else if (python && text.startsWith("\\\n", at)) {
            advance(at + 2);
        } else if (text.startsWith(python ? "#" : "//", at) || (at == 0 && text.startsWith("#!/"))) {
            lineComment();
        } else if (!python && text.startsWith("/*", at)) {
            int from = line;
            advance(after("*/", at + 2));
            lineIsBlank |= line > from;
        } else if (!string() && !regex()) {
            var kind = sees(WORD) ? Token.Kind.WORD : sees(NUMBER) ? Token.Kind.NUMBER : Token.Kind.SYMBOL;
            if (kind != Token.Kind.SYMBOL || sees(OPERATOR)) add(kind, matcher.group(), matcher.end());
        }
    }

    private void lineComment() {
        int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        boolean continuesOutput = lastDirectiveLine == line - 1 && at > lineStart;
        if (language == Language.GO && (continuesOutput || sees(GO_DIRECTIVE))) {
            lastDirectiveLine = line;
            add(Token.Kind.STRING, '"' + text.substring(at + 2, end).strip(), end);
        } else {
            advance(end);
        }
    }

    private boolean string() {
        var opening = switch (language) {
            case PYTHON -> PYTHON_QUOTE;
            case RUST -> RUST_QUOTE;
            case JAVA, KOTLIN -> QUOTE;
            case JAVASCRIPT, GO -> PLAIN_QUOTE;
        };
        if (!sees(opening)) return false;
        boolean rust = language == Language.RUST;
        var quote =
                !rust ? matcher.group(1) : text.charAt(matcher.end() - 1) + requireNonNullElse(matcher.group(1), "");
        boolean raw = rust ? matcher.group(1) != null : quote.equals("`") && language != Language.JAVASCRIPT;
        int from = matcher.end();
        int close = closingQuote(from, quote, raw, rust || quote.length() == 3 || quote.equals("`"));
        // An apostrophe in the text of JSX opens no string.
        if (close < 0) return false;
        add(
                Token.Kind.STRING,
                '"' + text.substring(from, close).replace("\\\"", "\"").replace("\\'", "'"),
                close + quote.length());
        return true;
    }

    private int closingQuote(int from, String quote, boolean raw, boolean spansLines) {
        boolean template = language == Language.JAVASCRIPT && quote.equals("`");
        int interpolations = 0;
        for (int index = from; index < text.length(); index++) {
            char character = text.charAt(index);
            if (character == '\\' && !raw) index++;
            else if (character == '\n' && !spansLines) return -1;
            else if (template && character == '{' && (interpolations > 0 || text.charAt(index - 1) == '$'))
                interpolations++;
            else if (character == '}' && interpolations > 0) interpolations--;
            else if (interpolations == 0 && text.startsWith(quote, index)) return index;
        }
        return -1;
    }

    /** A slash divides after a value, and opens a regular expression anywhere else. */
    private boolean regex() {
        if (language != Language.JAVASCRIPT || text.charAt(at) != '/' || tokens.isEmpty()) return false;
        var last = tokens.get(tokens.size() - 1);
        boolean afterValue =
                (last.kind() != Token.Kind.SYMBOL && !last.is("return")) || last.nesting() < 0 || last.is("<");
        if (afterValue || !sees(REGEX)) return false;
        add(Token.Kind.STRING, '"' + matcher.group(), matcher.end());
        return true;
    }

    private boolean sees(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private int after(String closer, int from) {
        int found = text.indexOf(closer, from);
        return found < 0 ? text.length() : found + closer.length();
    }

    private void add(Token.Kind kind, String content, int end) {
        tokens.add(new Token(kind, content, line, at, end, lineIsBlank ? at - lineStart : -1));
        lineIsBlank = false;
        advance(end);
    }

    private void advance(int to) {
        for (; at < to; at++) {
            if (text.charAt(at) != '\n') continue;
            line++;
            lineStart = at + 1;
        }
    }
}
