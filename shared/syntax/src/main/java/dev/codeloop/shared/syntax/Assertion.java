package dev.codeloop.shared.syntax;

import dev.codeloop.sdk.Location;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * One check that a test makes, itself or through a helper.
 *
 * @param operands what it compares, with each variable that is set once replaced by its value
 * @param guards how many conditions, handlers or callbacks may keep it from running, or from counting
 */
public record Assertion(
        String file,
        Statement statement,
        List<Token> tokens,
        List<List<Token>> operands,
        Strength strength,
        int guards) {
    /** From weakest to strongest. */
    public enum Strength {
        /** It cannot fail. */
        VACUOUS,
        /** Many values meet it. */
        LOOSE,
        EXACT
    }

    private static final Pattern ABOUT_AN_ERROR = Pattern.compile("(?i)throw|raises|reject|panic|^err$|^fail$");

    public List<String> form() {
        return Token.form(tokens);
    }

    /** The operands that decide it; any further one is a message or a tolerance. */
    public List<Token> compared() {
        return operands.stream().limit(2).flatMap(List::stream).toList();
    }

    /** The names in what it examines. */
    public Set<String> subject() {
        var words = new HashSet<>(Token.words(compared()));
        words.removeAll(Set.of("self", "this", "new", "await", "t", "mut"));
        return words;
    }

    /** Whether it is about an exception, a panic or a returned error. */
    public boolean expectsAnError() {
        return Token.words(tokens).stream().anyMatch(ABOUT_AN_ERROR.asPredicate());
    }

    public Location place() {
        return Location.of(file, tokens.get(0).line());
    }
}
