package dev.codeloop.shared.syntax;

import java.util.regex.Pattern;

/** Stops the building of a tree that could exhaust the heap or the stack. {@link Parser} reports it as a failure. */
final class TreeTooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** A token and its nodes take about 100 bytes. */
    private static final int TOKEN_LIMIT = 300_000;
    /** Lets every walk over a tree use plain recursion. */
    private static final int DEPTH_LIMIT = 500;

    /** An interpolation that is not plainly closed before another string can start. */
    private static final Pattern OPEN_INTERPOLATION = Pattern.compile("\\$\\{(?![^\"'`/{}]*+})");

    private TreeTooLarge(String reason) {
        super(reason);
    }

    static void checkTokens(int count) {
        if (count > TOKEN_LIMIT) throw new TreeTooLarge("it has more than " + TOKEN_LIMIT + " tokens");
    }

    static void checkDepth(int depth) {
        if (depth > DEPTH_LIMIT) throw new TreeTooLarge("it is nested more than " + DEPTH_LIMIT + " levels deep");
    }

    /** The Kotlin grammar aborts the whole process at 1024 strings inside one another, so this is checked before it runs. */
    static void checkStringNesting(String text) {
        if (OPEN_INTERPOLATION.matcher(text).results().count() > DEPTH_LIMIT)
            throw new TreeTooLarge("its strings may be nested more than " + DEPTH_LIMIT + " levels deep");
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
