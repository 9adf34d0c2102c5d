package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Coverage;
import dev.codeloop.shared.evidence.report.Report;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * CodeLoop's own report format for plugins. It is checked more strictly than a tool's report, since a misspelt key
 * would hide a failure.
 */
public final class FragmentParser implements ReportParser {
    /**
     * An object at the start of a line whose first key is one of a fragment's. Test runners' JSON reports start
     * differently.
     */
    private static final Pattern START =
            Pattern.compile("(?m)^\\{\\s*\"(tests|findings|metrics|files|\\$schema)\"\\s*:\\s*(\\[|\"[^\"]*fragment)");

    private static final int METRIC_LIMIT = 10_000;
    private static final int NAME_LIMIT = 200;

    @Override
    public String format() {
        return "fragment";
    }

    @Override
    public boolean recognises(String head) {
        return START.matcher(head).find();
    }

    @Override
    public Report parse(ReportSource source) {
        var fragment = JsonInput.read(document(source), FragmentDocument.class, source.name(), Problem.Code.BAD_REPORT);
        var names = new HashSet<String>();
        for (var metric : listed(fragment.metrics())) {
            if (metric.name().isBlank() || metric.name().length() > NAME_LIMIT)
                throw source.malformed(0, "a metric's name must have 1 to " + NAME_LIMIT + " characters");
            if (!names.add(metric.name()))
                throw source.malformed(0, "the metric '" + metric.name() + "' is given twice");
        }
        if (names.size() > METRIC_LIMIT) throw source.malformed(0, "it has more than " + METRIC_LIMIT + " metrics");
        return new Report(
                listed(fragment.tests()).stream()
                        .map(FragmentDocument.Test::toTestCase)
                        .toList(),
                listed(fragment.findings()).stream()
                        .map(FragmentDocument.Remark::toFinding)
                        .toList(),
                null,
                Coverage.NONE,
                listed(fragment.metrics()).stream()
                        .map(metric -> new Metric(metric.name(), metric.value(), metric.unit()))
                        .toList(),
                listed(fragment.files()));
    }

    /**
     * Extracts the JSON object. Log lines before it are blanked, so that error messages keep the right line numbers.
     */
    private static String document(ReportSource source) {
        String text;
        try {
            text = Texts.plain(TextFiles.read(source.file()));
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        var start = START.matcher(text);
        if (!start.find()) return text;
        var document = text.substring(0, start.start()).replaceAll("[^\\n]", "") + text.substring(start.start());
        try (var parser = Json.mapper().createParser(document)) {
            parser.nextToken();
            parser.skipChildren();
            int end = (int) parser.currentLocation().getCharOffset();
            return START.matcher(document.substring(end).stripLeading()).find() ? document : document.substring(0, end);
        } catch (JacksonException e) {
            return document;
        }
    }

    private static <T> List<T> listed(@Nullable List<T> items) {
        return items == null ? List.of() : items;
    }
}
