package dev.codeloop.shared.engine.report;

import dev.codeloop.shared.evidence.report.Coverage;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Collects the lines of one coverage report, and rejects implausibly large line numbers. */
public final class MeasuredLines {
    /** A line as an XML element gives it. The count of hits is optional. */
    public record Line(int number, boolean covered, int place) {
        public static Line of(XmlCursor element, String numberKey, String hitsKey) {
            var number = element.number(numberKey);
            var hit = wasHit(element.attribute(hitsKey).orElse("0"));
            if (number == null || hit.isEmpty())
                throw element.malformed("a <line> needs numbers in '" + numberKey + "' and '" + hitsKey + "'");
            return new Line(number, hit.get(), element.line());
        }
    }

    private final ReportSource source;
    private final Coverage.Builder coverage = new Coverage.Builder();
    private final Map<String, Integer> lengths = new HashMap<>();
    private long total;

    public MeasuredLines(ReportSource source) {
        this.source = source;
    }

    /**
     * Whether a hit count is positive; empty if it is not a number. Counts may overflow a long, have exponents, or be
     * negative after a race in gcov.
     */
    public static Optional<Boolean> wasHit(String count) {
        try {
            return Optional.of(Double.parseDouble(count) > 0);
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }

    /**
     * @param place the line number in the report, for error messages
     */
    public void add(String file, int first, int last, boolean covered, int place) {
        if (last > Coverage.LINE_LIMIT)
            throw source.beyondLimit(place, "a source file has more than " + Coverage.LINE_LIMIT + " lines");
        int known = lengths.getOrDefault(file, 0);
        if (last > known) {
            lengths.put(file, last);
            total += last - known;
        }
        if (total > ReportLimits.SOURCE_LINES)
            throw source.beyondLimit(place, "its source files have more than " + ReportLimits.SOURCE_LINES + " lines");
        coverage.add(file, first, last, covered);
    }

    public void add(String file, Line line) {
        add(file, line.number, line.number, line.covered, line.place);
    }

    public Coverage build() {
        return coverage.build();
    }
}
