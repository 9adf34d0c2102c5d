package dev.codeloop.shared.stacks.node;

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
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** What ESLint's {@code json} formatter writes. */
final class EslintJsonParser implements ReportParser {
    private static final Pattern START = Pattern.compile("(?m)^\\[\\s*\\{\\s*\"filePath\"");
    private static final int ERROR = 2;

    @Override
    public String format() {
        return "eslint";
    }

    @Override
    public boolean recognises(String head) {
        return JsonReports.hasKeys(head, "filePath", "messages")
                && (START.matcher(head).find() || JsonReports.hasKeys(head, "errorCount"));
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(
                source, START, "not an ESLint report: it is not a list of files and their messages", json -> {
                    if (json.isExpectedStartArrayToken()) return Optional.of(readFiles(source, json));
                    // The formatter json-with-metadata puts the same list under a key.
                    var found = new ArrayList<Report>();
                    JsonReports.forEachField(json, key -> {
                        if (key.equals("results") && json.isExpectedStartArrayToken())
                            found.add(readFiles(source, json));
                    });
                    return found.stream().findFirst();
                });
    }

    private static Report readFiles(ReportSource source, JsonParser json) {
        var findings = new ArrayList<Finding>();
        JsonReports.forEachElement(json, file -> {
            if (!file.path("filePath").isString() || !file.path("messages").isArray()) {
                throw source.malformed(
                        json.currentLocation().getLineNr(),
                        "not an ESLint report: an entry lacks \"filePath\" or \"messages\"");
            }
            file.path("messages")
                    .forEach(message ->
                            findings.add(finding(file.path("filePath").asString(), message)));
        });
        return Report.ofFindings(findings);
    }

    private static Finding finding(String file, JsonNode message) {
        return new Finding(
                message.path("severity").asInt(ERROR) >= ERROR ? Severity.ERROR : Severity.WARNING,
                message.path("message").asString(""),
                message.path("ruleId").isString() ? message.path("ruleId").asString() : null,
                new Location(
                        file,
                        message.path("line").asInt(0),
                        message.path("column").asInt(0)));
    }
}
