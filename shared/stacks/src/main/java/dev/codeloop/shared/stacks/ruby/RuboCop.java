package dev.codeloop.shared.stacks.ruby;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.report.JsonReports;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** RuboCop, with the project's configuration. */
final class RuboCop {

    private static final Pattern NO_PLUGIN = Pattern.compile("cannot load such file -- rubocop|Unable to find gem");

    private RuboCop() {}

    static Step.Action action(RubyProject project) {
        boolean bundled = project.bundles("rubocop");
        var absent = bundled ? Optional.<Missing>empty() : project.absent("rubocop");
        if (absent.isPresent()) return absent.get();
        var report = project.context().scratch().resolve("rubocop.json");
        var command = (bundled ? project.command("rubocop") : project.context().command("rubocop"))
                .plus("--cache", "false", "--format", "progress", "--format", "json", "--out", report.toString())
                .with("RUBOCOP_OPTS", "");
        return Execution.of(command, output -> read(output, report));
    }

    private static StepReading read(StepOutput output, Path file) {
        var report = output.report(file).filter(source -> !source.head().isBlank());
        if (report.isEmpty()) {
            return BuildLog.lineWith(NO_PLUGIN, output.logText())
                    .<StepReading>map(line -> Missing.dependency(
                            "RuboCop lacks a plugin: " + line, "add that gem to the Gemfile, and run `bundle install`"))
                    .orElse(new StepReading.NoReport("RuboCop wrote no report"));
        }
        var findings = new ArrayList<Finding>();
        JsonReports.read(
                report.get(),
                json -> JsonReports.forEachField(json, key -> {
                    if (key.equals("files"))
                        JsonReports.forEachElement(
                                json,
                                entry -> entry.path("offenses")
                                        .forEach(offense -> findings.add(finding(
                                                entry.path("path").asString(""), offense, output.succeeded()))));
                }));
        return StepReading.of(Report.ofFindings(findings));
    }

    /** By default RuboCop fails even on a convention, so its exit code decides whether offenses are errors. */
    private static Finding finding(String file, JsonNode offense, boolean tolerated) {
        var severity = offense.path("severity").asString("").equals("info")
                ? Severity.INFO
                : tolerated ? Severity.WARNING : Severity.ERROR;
        var rule = offense.path("cop_name").asString("");
        var place = offense.path("location");
        return new Finding(
                severity,
                offense.path("message").asString("").replace(rule + ": ", ""),
                rule,
                new Location(
                        file, place.path("line").asInt(0), place.path("column").asInt(0)));
    }
}
