package dev.codeloop.shared.engine.format;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** SARIF 2.1, and the version 1 that the C# compiler writes by default. */
public final class SarifParser implements ReportParser {
    private static final Pattern START = Pattern.compile("(?m)^\\{\\s*\"(?:\\$schema|version|runs)\"\\s*:");
    private static final Pattern SCHEMA =
            Pattern.compile("(?i)\"\\$schema\"\\s*:\\s*\"[^\"]*sarif|\"version\"\\s*:\\s*\"2\\.1\\.0\"");

    @Override
    public String format() {
        return "sarif";
    }

    @Override
    public boolean recognises(String head) {
        return JsonReports.hasKeys(head, "runs")
                && (SCHEMA.matcher(head).find()
                        || JsonReports.hasKeys(head, "(?:driver|ruleId|physicalLocation|artifacts)"));
    }

    @Override
    public Report parse(ReportSource source) {
        return JsonReports.readAmidLog(source, START, "not a SARIF log: it has no list \"runs\"", json -> {
            var runs = new ArrayList<Report>();
            var log = JsonReports.readObject(json, Map.of("runs", () -> runs.add(readRun(json))));
            return log.path("runs").isArray() ? Optional.of(Report.merge(runs)) : Optional.empty();
        });
    }

    /**
     * Results refer to rules and files that may come later in the file, so they are kept in a compact form until the
     * whole run is read.
     */
    private static Report readRun(JsonParser json) {
        var results = new ArrayList<SarifResult>();
        var artifacts = new ArrayList<SarifResult.File>();
        var run = JsonReports.readObject(
                json,
                Map.of(
                        "results", () -> SarifResult.of(JsonReports.tree(json)).ifPresent(results::add),
                        "artifacts",
                                () -> artifacts.add(
                                        SarifResult.File.of(JsonReports.readObject(json, Map.of(), "location")
                                                .path("location")))),
                "tool",
                "invocations",
                "originalUriBaseIds");
        var context = new SarifRun(run, artifacts);
        return Report.ofFindings(results.stream().map(context::finding).toList())
                .withGap(gap(run));
    }

    private static @Nullable String gap(JsonNode run) {
        for (var invocation : run.path("invocations")) {
            if (invocation.path("executionSuccessful").asBoolean(true)) continue;
            return "the analysis did not complete"
                    + Stream.of("toolExecutionNotifications", "toolConfigurationNotifications")
                            .flatMap(key -> invocation.path(key).valueStream())
                            .flatMap(notification ->
                                    JsonReports.text(
                                            notification.path("message").path("text"))
                                            .stream())
                            .findFirst()
                            .map(reason -> ": " + Texts.clip(Texts.firstLine(reason), 200))
                            .orElse("");
        }
        return null;
    }
}
