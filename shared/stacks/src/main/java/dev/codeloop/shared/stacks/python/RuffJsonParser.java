package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** What {@code ruff check --output-format json} prints. */
final class RuffJsonParser implements ReportParser {
    private static final Pattern OPENING = Pattern.compile("(?m)^\\[\\s*\\{");

    @Override
    public String format() {
        return "ruff_json";
    }

    @Override
    public boolean recognises(String head) {
        // An empty list is what a clean run of Ruff, and of most other linters, prints.
        return JsonReports.hasKeys(head, "end_location", "filename") || head.matches("\\s*\\[\\s*]\\s*");
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(source, OPENING, "not a report of Ruff's", parser -> {
            if (parser.currentToken() != JsonToken.START_ARRAY) return Optional.empty();
            var findings = new ArrayList<Finding>();
            JsonReports.forEachElement(parser, entry -> {
                if (!entry.has("filename") || !entry.has("message"))
                    throw source.malformed(parser.currentLocation().getLineNr(), "not a finding of Ruff's");
                findings.add(finding(entry));
            });
            return Optional.of(Report.ofFindings(findings));
        });
    }

    private static Finding finding(JsonNode entry) {
        var start = entry.path("location");
        var severity = switch (entry.path("severity").asString("")) {
            case "warning" -> Severity.WARNING;
            case "info" -> Severity.INFO;
            default -> Severity.ERROR;
        };
        return new Finding(
                severity,
                entry.path("message").asString(""),
                entry.path("code").isString() ? entry.path("code").asString() : null,
                new Location(
                        entry.path("filename").asString(""),
                        start.path("row").asInt(0),
                        start.path("column").asInt(0)));
    }
}
