package dev.codeloop.shared.evidence.verdict;

import dev.codeloop.shared.base.text.Texts;
import java.util.List;

/**
 * How many of the changed source lines the tests ran.
 *
 * @param uncovered the first few files with lines that did not run, those with the most such lines first
 * @param unmeasured the first few changed files that could not be read, whose language has no coverage report, or that
 *     a report does not distinguish from another file of the same name
 */
public record ChangedCoverage(int linesCovered, int linesTotal, List<Gap> uncovered, List<String> unmeasured) {
    /** @param lines such as "3-5, 9" */
    public record Gap(String file, String lines) {
        @Override
        public String toString() {
            return file + ":" + lines;
        }
    }

    /** The covered fraction; 1 if no line changed. */
    public double share() {
        return linesTotal == 0 ? 1 : linesCovered / (double) linesTotal;
    }

    public String describe() {
        return "%d of %s (%d%%)"
                .formatted(
                        linesCovered,
                        Texts.count(linesTotal, "changed line"),
                        linesTotal == 0 ? 100 : 100L * linesCovered / linesTotal);
    }
}
