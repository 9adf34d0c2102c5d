package dev.codeloop.shared.engine.ecosystem;

/**
 * A kind of check that {@code doctor} may suggest, and the usual tool for it.
 *
 * @param sign a regular expression; a match in the name or text of a settings file means that the project has such a
 *     check
 * @param how how to add the check
 */
public record UsualCheck(Kind kind, String sign, String tool, String how) {
    /** What is checked. */
    public enum Kind {
        LINT,
        TYPES,
        COVERAGE
    }
}
