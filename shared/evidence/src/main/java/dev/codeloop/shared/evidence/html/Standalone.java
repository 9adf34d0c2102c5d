package dev.codeloop.shared.evidence.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Digests;
import java.util.Base64;

/** The model for a self-contained HTML page. */
record Standalone(String title, String body) {
    /** The Content-Security-Policy: only our own script runs, and nothing is fetched. */
    String policy() {
        var hash = Base64.getEncoder().encodeToString(Digests.named("SHA-256").digest(Html.SCRIPT.getBytes(UTF_8)));
        return "default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
                + hash + "'";
    }
}
