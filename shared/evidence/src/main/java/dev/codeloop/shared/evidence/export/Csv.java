package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** A table for a spreadsheet. No cell can start a formula. */
public final class Csv {
    /** Excel reads a file as UTF-8 only with it. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@＝＋－＠])");

    private final StringBuilder text = new StringBuilder(BYTE_ORDER_MARK);

    public Csv(String... header) {
        row(List.of(header));
    }

    public void row(List<String> cells) {
        text.append(cells.stream().map(Csv::cell).collect(joining(","))).append("\r\n");
    }

    /** Where a semicolon is the separator, a spreadsheet starts a cell after each, whatever the quotes. */
    private static String cell(String value) {
        var inert = FORMULA.matcher(value).replaceAll("$1'");
        return inert.matches("[^\",;\\t\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
