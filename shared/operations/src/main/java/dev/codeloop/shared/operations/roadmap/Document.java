package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Digests;
import java.util.regex.Pattern;

/**
 * A spec or an acceptance file.
 *
 * @param path from the project's root, with symbolic links resolved
 * @param digest a hash of the text that ignores line endings and whether boxes are ticked
 */
public record Document(String path, String text, String digest) {
    private static final Pattern TICK = Pattern.compile("(?m)^([ \\t>]*+(?:[-*+]|\\d{1,9}[.)])[ \\t]++)\\[[xX]]");

    static Document of(String path, String text) {
        var said = TICK.matcher(text.replaceAll("\\r\\n?", "\n")).replaceAll("$1[ ]");
        return new Document(path, text, Digests.sha256(said.stripTrailing()));
    }
}
