package dev.codeloop.dashboard;

import dev.codeloop.shared.base.text.Texts;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A line chart. Its coordinates are percentages, so that it fits any width and its dots stay round. */
record Plot(String title, String latest, String range, List<Dot> dots) {
    private static final int MAX_DOTS = 200;

    /** @param tone a CSS class, or empty */
    record Value(double at, double value, String label, String tone) {}

    record Dot(String x, String y, String label, String tone) {}

    /** @param values at least one, in their order */
    static Plot of(String title, List<Value> values, java.util.function.DoubleFunction<String> format) {
        var spread = values.stream().mapToDouble(Value::value).summaryStatistics();
        return of(title, values, format, spread.getMin(), spread.getMax());
    }

    static Plot of(
            String title,
            List<Value> values,
            java.util.function.DoubleFunction<String> format,
            double low,
            double high) {
        var span = values.stream().mapToDouble(Value::at).summaryStatistics();
        int stride = (values.size() + MAX_DOTS - 1) / MAX_DOTS;
        var dots = IntStream.range(0, values.size())
                .filter(index -> (values.size() - 1 - index) % stride == 0)
                .mapToObj(values::get)
                .map(each -> new Dot(
                        percent(each.at, span.getMin(), span.getMax()),
                        percent(-each.value, -high, -low),
                        each.label + ": " + format.apply(each.value),
                        each.tone))
                .toList();
        var spread = values.stream().mapToDouble(Value::value).summaryStatistics();
        var range = Texts.count(values.size(), "value")
                + (spread.getMin() == spread.getMax()
                        ? ""
                        : ", from " + format.apply(spread.getMin()) + " to " + format.apply(spread.getMax()));
        return new Plot(title, format.apply(values.get(values.size() - 1).value), range, dots);
    }

    /** Formats a value with at most six significant digits, unless it is whole. */
    static String number(double value) {
        return Texts.number(
                value == Math.rint(value)
                        ? value
                        : new BigDecimal(value)
                                .round(new java.math.MathContext(6))
                                .doubleValue());
    }

    private static String percent(double value, double low, double high) {
        return String.format(Locale.ROOT, "%.2f%%", high == low ? 50 : 100 * (value - low) / (high - low));
    }
}
