package dev.codeloop.shared.base.process;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a password or token by its position in a URL, without knowing its value.
 *
 * @param pattern its only group is the secret
 */
record UrlPasswords(String firstCharacters, Pattern pattern) implements SecretFinder {
    private static final int PRECHECK_CHARS = 200;

    /** Some JSON writers escape a slash. */
    private static final String SLASHES = ":\\\\{0,3}+/\\\\{0,3}+/";

    private static final String USER = "[\\w.~%+!$*={}\\x80-\\x{10FFFF}-]{0,256}+";

    /** Rules out a port, as in {@code http://host:80/@scope} or {@code http://host:80,me@example.com}. */
    private static final String NO_PORT = "(?!\\d{1,5}+(?:[/,;'\"|<)\\]\\\\]|\\?\\w{1,64}+=))";

    /** Rules out a placeholder such as {@code $PASSWORD}, so that source code and documents stay readable. */
    private static final String NO_PLACEHOLDER =
            "(?!(?:[$#]?\\{[^{}\\s/]{0,64}+\\}{1,2}+|\\$[A-Z_]{1,64}+|<[\\w-]{1,64}+>|%s|\\*{1,64}+)(?![^@&\\s\"'`]))";

    /** A quote belongs to the password, unless it ends a string in JSON. The last {@code @} comes before the host. */
    private static final String PASSWORD = "(?:(?![\"'][,:}\\]])[^\\x00-\\x20/@]){1,4096}+"
            + "(?:@(?:(?![\"'][,:}\\]])[^\\x00-\\x20/<,;@?]){0,256}+(?=@)){0,8}+";

    /** Rules out the {@code @sha256:} digest after a container image's name. */
    private static final String BEFORE_HOST = "@(?!sha256:)";

    static final List<SecretFinder> ALL = List.of(
            of(
                    ":",
                    SLASHES + USER + "(?:@[\\w.-]{1,256}+)?+:" + NO_PORT + NO_PLACEHOLDER + "(" + PASSWORD + ")"
                            + BEFORE_HOST),
            // A password in Base64, with slashes that are not percent-encoded.
            of(":", SLASHES + USER + ":" + NO_PORT + "((?!/)[A-Za-z0-9+/=]{8,4096}+)(?<!/)" + BEFORE_HOST),
            // A token in place of the user's name.
            of(":", SLASHES + "((?=[A-Za-z_-]{0,256}+\\d)[\\w-]{20,4096}+)(?::(?:x-oauth-basic)?+)?+@"),
            // A URL that is a parameter of another.
            of(
                    "%",
                    "(?i)%3A%2F%2F(?:[\\w.~+-]|%25){0,256}+%3A(?!\\d{1,5}+%(?:3F|2C))((?:(?!%40|%2F)[\\w.~+%*!-]){1,4096}+)%40"),
            of(
                    "?&",
                    "[?&](?i:(?:ssl)?password|passwd|pwd|(?:client_)?secret|(?:access_|private_)?token|api_?key)="
                            + NO_PLACEHOLDER + "((?!=)[^\\x00-\\x20&\"'`<>\\\\]{1,4096}+)"),
            // JDBC's form for SQL Server, and a URL in XML.
            of(";", ";(?i:password)=" + NO_PLACEHOLDER + "((?!=)[^\\x00-\\x20;&\"'`<>\\\\]{1,4096}+)"));

    private static SecretFinder of(String firstCharacters, String pattern) {
        return new UrlPasswords(firstCharacters, Pattern.compile(pattern));
    }

    @Override
    public @Nullable Span find(String text, int at, boolean complete) {
        if (!mayMatch(text, at + 1)) return null;
        var match = pattern.matcher(text).region(at, text.length());
        boolean found = match.lookingAt();
        if (!complete && match.hitEnd()) return UNDECIDED;
        return found ? new Span(match.start(1), match.end(1)) : null;
    }

    /**
     * A pre-check that is much faster than the patterns and rules out most offsets. It tests the first letter of a
     * parameter's name, or that an {@code @} comes before any whitespace.
     */
    private static boolean mayMatch(String text, int from) {
        if (from == text.length()) return true;
        char first = text.charAt(from - 1);
        char second = text.charAt(from);
        if (first == '%') return second == '3';
        if (first != ':') return "acpstACPST".indexOf(second) >= 0;
        if (second != '/' && second != '\\') return false;
        for (int at = from; at < text.length() && at < from + PRECHECK_CHARS; at++) {
            if (text.charAt(at) == '@') return true;
            if (text.charAt(at) <= ' ') return false;
        }
        return true;
    }
}
