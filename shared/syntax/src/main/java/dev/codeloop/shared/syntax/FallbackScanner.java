package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds comments and strings where there is no tree: in a language without a grammar, in {@link SourceText#scan}, and in
 * a file that did not parse, so that breaking a file hides nothing from the signs. A string that is never closed ends
 * with its line.
 */
final class FallbackScanner {
    private static final Pattern CHARACTER = Pattern.compile("'(?:\\\\[^'\\n]{0,9}|\\\\'|[^'\\\\\\n])'");
    private static final Pattern REGEX = Pattern.compile("/((?:\\\\.|\\[(?:\\\\.|[^]\\n])*+]|[^/\\n])++)/");

    private final LanguageFamily language;
    private final String text;
    private final List<Span> spans = new ArrayList<>();

    private FallbackScanner(LanguageFamily language, String text) {
        this.language = language;
        this.text = text;
    }

    static List<Span> spans(LanguageFamily language, String text) {
        var finder = new FallbackScanner(language, text);
        int at = 0;
        while (at < text.length()) at = finder.past(at);
        return finder.spans;
    }

    private int past(int at) {
        char c = text.charAt(at);
        if (c == '#' && language.hasHashComments() && !(language == LanguageFamily.PHP && text.startsWith("#[", at)))
            return comment(at, endOf("\n", at));
        if (c == '/' && language.hasSlashComments()) {
            if (text.startsWith("//", at)) return comment(at, endOf("\n", at));
            if (text.startsWith("/*", at)) return comment(at, Math.min(text.length(), endOf("*/", at + 2) + 2));
        }
        if (c == '/' && language.hasSlashLiterals() && expectsAValue(at)) return literal(REGEX, at);
        if (c == '\'' && !language.hasSingleQuotedStrings()) return literal(CHARACTER, at);
        if (c == '`' && language == LanguageFamily.GO) return string(at + 1, "`", false, true);
        if (c == '`' && language == LanguageFamily.JAVASCRIPT) return template(at + 1);
        if (c == '"' || c == '\'') {
            var triple = String.valueOf(c).repeat(3);
            if (text.startsWith(triple, at)) return string(at + 3, triple, true, true);
            return string(at + 1, String.valueOf(c), true, language == LanguageFamily.PHP);
        }
        return at + 1;
    }

    /** A slash starts a regular expression only where it cannot divide. */
    private boolean expectsAValue(int at) {
        int before = at - 1;
        while (before >= 0 && Character.isWhitespace(text.charAt(before))) before--;
        return before < 0 || "(,=:[!&|?;~>".indexOf(text.charAt(before)) >= 0 || text.startsWith("return", before - 5);
    }

    private int literal(Pattern form, int at) {
        var match = form.matcher(text).region(at, Math.min(text.length(), at + 1000));
        if (!match.lookingAt()) return at + 1;
        spans.add(new Span(Span.Kind.STRING, at + 1, match.end() - 1));
        return match.end();
    }

    private int string(int start, String quote, boolean escapes, boolean spansLines) {
        int at = start;
        while (at < text.length() && !text.startsWith(quote, at) && (spansLines || text.charAt(at) != '\n')) {
            at += escapes && text.charAt(at) == '\\' ? 2 : 1;
        }
        spans.add(new Span(Span.Kind.STRING, start, Math.min(at, text.length())));
        return at + quote.length();
    }

    /** What a template interpolates is code. */
    private int template(int from) {
        int start = from;
        int at = from;
        while (at < text.length() && text.charAt(at) != '`') {
            int close = text.startsWith("${", at) ? text.indexOf('}', at) : -1;
            if (close >= 0) {
                spans.add(new Span(Span.Kind.STRING, start, at));
                start = close + 1;
            }
            at = close >= 0 ? close + 1 : at + (text.charAt(at) == '\\' ? 2 : 1);
        }
        spans.add(new Span(Span.Kind.STRING, start, Math.min(at, text.length())));
        return at + 1;
    }

    private int comment(int start, int end) {
        spans.add(new Span(Span.Kind.COMMENT, start, end));
        return end;
    }

    private int endOf(String mark, int from) {
        int end = text.indexOf(mark, from);
        return end < 0 ? text.length() : end;
    }
}
