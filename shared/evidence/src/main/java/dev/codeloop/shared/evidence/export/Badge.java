package dev.codeloop.shared.evidence.export;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.Locale;

/** A status badge for a README. It is green only for a pass without reservations. */
public record Badge(String message, Colour colour) {
    public static final Badge NO_VERDICT = new Badge("no verdict", Colour.GREY);

    private static final String LABEL = "CodeLoop";
    private static final int PADDING = 6;

    /** Each is dark enough for white text. */
    public enum Colour {
        GREEN("2b7d35"),
        AMBER("9a6700"),
        RED("c62828"),
        GREY("6b6b6b");

        private final String hex;

        Colour(String hex) {
            this.hex = hex;
        }
    }

    public static Badge of(GateResult gate) {
        if (!gate.passed()) return new Badge("failed " + gate.confidenceScore(), Colour.RED);
        var passed = "passed " + gate.confidenceScore();
        return gate.reservations().isEmpty()
                ? new Badge(passed, Colour.GREEN)
                : new Badge(passed + ", " + gate.reservations(), Colour.AMBER);
    }

    /** The JSON for an endpoint badge of shields.io. */
    public String endpointJson() {
        return Json.pretty(Json.mapper()
                        .createObjectNode()
                        .put("schemaVersion", 1)
                        .put("label", LABEL)
                        .put("message", message)
                        .put("color", colour.hex))
                + "\n";
    }

    /** Each text is stretched to its box, so that it fits whichever font the reader has. */
    public String svg() {
        int left = width(LABEL) + 2 * PADDING;
        int right = width(message) + 2 * PADDING;
        var shown = message.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
        return String.format(
                Locale.ROOT,
                """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="20" role="img" aria-label="%2$s: %3$s">
                  <title>%2$s: %3$s</title>
                  <clipPath id="corners"><rect width="%1$d" height="20" rx="3"/></clipPath>
                  <g clip-path="url(#corners)">
                    <rect width="%4$d" height="20" fill="#444"/>
                    <rect x="%4$d" width="%5$d" height="20" fill="#%6$s"/>
                  </g>
                  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-rendering="geometricPrecision">
                    <text x="%7$d" y="14" textLength="%8$d">%2$s</text>
                    <text x="%9$d" y="14" textLength="%10$d">%3$s</text>
                  </g>
                </svg>
                """,
                left + right,
                LABEL,
                shown,
                left,
                right,
                colour.hex,
                PADDING,
                width(LABEL),
                left + PADDING,
                width(message));
    }

    /** Estimates the width in pixels, in Verdana at 11 px. */
    private static int width(String text) {
        return (int) Math.round(text.chars()
                .mapToDouble(letter -> "il".indexOf(letter) >= 0
                        ? 3
                        : " ,frt".indexOf(letter) >= 0 ? 4.1 : "mw".indexOf(letter) >= 0 ? 9.5 : 6.7)
                .sum());
    }
}
