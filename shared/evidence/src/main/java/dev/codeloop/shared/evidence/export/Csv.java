package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.regex.Pattern;

/** A CSV table for a spreadsheet. Cells are escaped so that none is run as a formula. */
public final class Csv {
    /** Excel reads a file as UTF-8 only if it starts with this mark. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+\\-@＝＋－＠])");

    private final StringBuilder text = new StringBuilder(BYTE_ORDER_MARK);

    public Csv(String... header) {
        row(List.of(header));
    }

    public void row(List<String> cells) {
        text.append(cells.stream().map(Csv::cell).collect(joining(","))).append("\r\n");
    }

    /** Also escapes after a semicolon: in some locales a spreadsheet starts a new cell there, even inside quotes. */
    private static String cell(String value) {
        var inert = FORMULA.matcher(value).replaceAll("$1'");
        return inert.matches("[^\",;\\t\\r\\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
