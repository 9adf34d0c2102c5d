package dev.codeloop.shared.stacks.rust;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The sides of {@code assert_eq!} have no fixed roles. The expected value is on the right, unless the left is a literal or is named "expected". */
final class AssertEq {
    private static final Pattern CALL = Pattern.compile("\\bassert_eq!\\s*\\(");
    private static final Pattern LITERAL =
            Pattern.compile("(?s)b?r(#*)\".*?\"\\1|b?\"(\\\\.|[^\"\\\\])*+\"|b?'(\\\\.|[^'\\\\])'");
    private static final Pattern NO_VARIABLE = Pattern.compile(
            "\\.(to_string|to_owned|to_vec|into)\\(\\)|String::from|vec!|\\b(true|false)\\b|\\b[a-z_]\\w*\\s*:");
    private static final Pattern VARIABLE = Pattern.compile("\\b[a-z_]");
    private static final Pattern NAMED = Pattern.compile("[&*\\s]*(\\w+\\.)?(expect|want)\\w*\\s*");

    private AssertEq() {}

    /** For each assertion in the source, whether its left side is the expected one. */
    static List<Boolean> expectedFirst(String source) {
        var code = LITERAL.matcher(source).replaceAll("0");
        return CALL.matcher(code)
                .results()
                .map(call -> arguments(code, call.end()))
                .map(sides -> sides.size() > 1 && likelihood(sides.get(0)) > likelihood(sides.get(1)))
                .toList();
    }

    private static int likelihood(String side) {
        if (NAMED.matcher(side).matches()) return 2;
        return VARIABLE.matcher(NO_VARIABLE.matcher(side).replaceAll("")).find() ? 0 : 1;
    }

    private static List<String> arguments(String code, int from) {
        var arguments = new ArrayList<String>();
        int depth = 0;
        int start = from;
        for (int at = from; at < code.length() && depth >= 0; at++) {
            char next = code.charAt(at);
            if ("([{".indexOf(next) >= 0) depth++;
            if (")]}".indexOf(next) >= 0) depth--;
            if (depth < 0 || (depth == 0 && next == ',')) {
                arguments.add(code.substring(start, at));
                start = at + 1;
            }
        }
        return arguments;
    }
}
