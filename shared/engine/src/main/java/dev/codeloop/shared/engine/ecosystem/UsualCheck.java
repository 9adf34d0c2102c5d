package dev.codeloop.shared.engine.ecosystem;

/**
 * A kind of check, and the usual tool for it.
 *
 * @param sign a regular expression that shows, in the name or text of a settings file, that a project has such a check
 * @param how what to do to get it
 */
public record UsualCheck(Kind kind, String sign, String tool, String how) {
    /** What is checked. */
    public enum Kind {
        LINT,
        TYPES,
        COVERAGE
    }
}
