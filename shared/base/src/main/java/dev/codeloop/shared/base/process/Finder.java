package dev.codeloop.shared.base.process;

import org.jspecify.annotations.Nullable;

/** Finds one kind of secret at a given place in a text. It looks ahead a bounded distance, so a scan takes linear time. */
interface Finder {
    /** The characters to hide. */
    record Span(int start, int end) {}

    /** The text ends where a secret may have begun. */
    Span UNDECIDED = new Span(-1, -1);

    /** Each character at which {@link #find} can succeed. */
    String firstCharacters();

    /**
     * Null if no secret is announced at that place. The span may start later, as a URL's password does.
     *
     * @param complete false if more text may follow, and only then can the answer be {@link #UNDECIDED}
     */
    @Nullable
    Span find(String text, int at, boolean complete);
}
