package dev.codeloop.shared.base.process;

import org.jspecify.annotations.Nullable;

/** Matches one kind of secret at a given offset of a text. Its lookahead is bounded, so a scan takes linear time. */
interface SecretFinder {
    /** The characters to redact. */
    record Span(int start, int end) {}

    /** More text is needed: the text ends in what may be the start of a secret. */
    Span UNDECIDED = new Span(-1, -1);

    /** Each character at which {@link #find} can succeed. */
    String firstCharacters();

    /**
     * Returns null if nothing matches at that offset. The span may start later, as a URL's password does.
     *
     * @param complete false if more text may follow, and only then can the answer be {@link #UNDECIDED}
     */
    @Nullable
    Span find(String text, int at, boolean complete);
}
