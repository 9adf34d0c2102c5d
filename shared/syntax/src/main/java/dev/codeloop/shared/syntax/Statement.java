package dev.codeloop.shared.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement or a declaration, with its annotations.
 *
 * @param tokens never empty; those of its children are among them
 * @param children the statements of all its blocks
 */
public record Statement(List<Token> tokens, List<Statement> children) {
    /** Deeper blocks are left as tokens, so that no text can exhaust the stack. */
    static final int DEPTH_LIMIT = 40;

    private static final Pattern IMPORT = Pattern.compile(
            "(import|package|extern crate)\\b.*|(pub (\\( \\w+ \\) )?)?use .*|from .* import .*|(const|let|var) [^=]*= (await import|require) \\( \"\" \\)( \\. \\w+)*( ;)?");

    public int start() {
        return tokens.get(0).start();
    }

    public int end() {
        return tokens.get(tokens.size() - 1).end();
    }

    public int line() {
        return tokens.get(0).line();
    }

    public boolean spans(@Nullable Integer line) {
        return line != null
                && line >= line()
                && line <= tokens.get(tokens.size() - 1).line();
    }

    /** The tokens before its first child. */
    public List<Token> head() {
        return children.isEmpty()
                ? tokens
                : tokens.stream()
                        .takeWhile(token -> token.start() < children.get(0).start())
                        .toList();
    }

    /** The tokens that belong to no child. */
    public List<Token> own() {
        var own = new ArrayList<Token>();
        int child = 0;
        for (var token : tokens) {
            while (child < children.size() && children.get(child).end() <= token.start()) child++;
            if (child == children.size() || token.start() < children.get(child).start()) own.add(token);
        }
        return own;
    }

    /** The head after its decorators, annotations or attributes. */
    List<Token> bareHead() {
        var head = head();
        return head.subList(afterAnnotations(head, 0), head.size());
    }

    List<Token> annotations() {
        var head = head();
        return head.subList(0, afterAnnotations(head, 0));
    }

    static int afterAnnotations(List<Token> tokens, int from) {
        int at = from;
        while (at + 1 < tokens.size()) {
            if (tokens.get(at).is("#") && tokens.get(at + 1).is("[")) {
                at = Token.closing(tokens, at + 1) + 1;
            } else if (tokens.get(at).is("@") && !tokens.get(at + 1).is("interface")) {
                at += 2;
                while (at + 1 < tokens.size() && tokens.get(at).is(".")) at += 2;
                if (at < tokens.size() && tokens.get(at).is("(")) at = Token.closing(tokens, at) + 1;
            } else {
                break;
            }
        }
        return at;
    }

    public boolean startsWith(String... words) {
        return List.of(words).contains(tokens.get(0).text());
    }

    public boolean isImport() {
        return IMPORT.matcher(Token.spelled(tokens.subList(
                        afterAnnotations(tokens, 0), Math.min(tokens.size(), afterAnnotations(tokens, 0) + 400))))
                .matches();
    }

    public List<String> form() {
        return Token.form(tokens);
    }

    /** Equal for two statements only if they differ in nothing but white space, comments, quotes and final separators. */
    public List<String> exactForm() {
        var form = new ArrayList<String>();
        for (int at = 0; at < tokens.size(); at++) {
            var token = tokens.get(at);
            if (!token.is(";")
                    && !(token.is(",")
                            && at + 1 < tokens.size()
                            && tokens.get(at + 1).nesting() < 0)) form.add(token.text());
        }
        // Python's blocks have no token of their own.
        descendants().forEach(statement -> form.add(Integer.toString(statement.children.size())));
        return form;
    }

    /** This statement and all within it, outermost first. */
    public Stream<Statement> descendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Statement::descendants));
    }
}
