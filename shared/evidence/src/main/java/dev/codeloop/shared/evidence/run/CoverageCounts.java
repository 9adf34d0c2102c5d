package dev.codeloop.shared.evidence.run;

/** Source lines, each counted once. */
public record CoverageCounts(int linesCovered, int linesTotal) {
    /** For example "310 of 342 lines (90%)", rounded down so that partial coverage never shows as 100%. */
    public String describe() {
        return "%d of %d lines (%d%%)"
                .formatted(linesCovered, linesTotal, linesTotal == 0 ? 0 : 100L * linesCovered / linesTotal);
    }
}
