package dev.codeloop.shared.evidence.export;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run as SARIF 2.1.0, with a result for each issue and integrity finding. Code scanning rejects a result with no
 * location, so one that has no file is written as a notification.
 */
public final class SarifReport {
    private record Item(
            String id,
            String rule,
            String level,
            String text,
            @Nullable String file,
            @Nullable Integer line) {}

    private SarifReport() {}

    public static String of(StoredRun run) {
        var items = items(run);
        var log = Json.mapper()
                .createObjectNode()
                .put("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
                .put("version", "2.1.0");
        var sarif = log.putArray("runs").addObject();
        var rules = sarif.putObject("tool")
                .putObject("driver")
                .put("name", "CodeLoop")
                .put("version", run.manifest().codeloopVersion())
                .putArray("rules");
        items.stream()
                .map(Item::rule)
                .distinct()
                .forEach(rule -> rules.addObject()
                        .put("id", rule)
                        .putObject("shortDescription")
                        .put("text", rule.replaceAll("[_/]", " ")));
        boolean complete = run.manifest().status() != RunStatus.INCONCLUSIVE
                && items.stream().noneMatch(item -> item.file == null && item.level.equals("error"));
        var notifications = sarif.putArray("invocations")
                .addObject()
                .put("executionSuccessful", complete)
                .putArray("toolExecutionNotifications");
        var results = sarif.putArray("results");
        for (var item : items) {
            var entry =
                    (item.file == null ? notifications : results).addObject().put("level", item.level);
            // In a SARIF message, square brackets make a link.
            entry.putObject("message").put("text", item.text.replaceAll("\\[([^\\[\\]]*)](?=\\()", "\\\\[$1\\\\]"));
            if (item.file == null) continue;
            entry.put("ruleId", item.rule).putObject("partialFingerprints").put("codeloop/v1", item.id);
            var place = entry.putArray("locations").addObject().putObject("physicalLocation");
            place.putObject("artifactLocation")
                    .put("uri", PathNames.inUrl(item.file))
                    .put("uriBaseId", "%SRCROOT%");
            place.putObject("region").put("startLine", requireNonNullElse(item.line, 1));
        }
        return Json.pretty(log) + "\n";
    }

    private static List<Item> items(StoredRun run) {
        var issues = Diagnosis.latestOf(run).issues().stream()
                .map(issue -> new Item(
                        issue.id(),
                        Texts.label(issue.category()),
                        issue.severity().failsGate()
                                ? "error"
                                : issue.severity() == Issue.Level.WARNING ? "warning" : "note",
                        issue.description() + "\n" + issue.repairTask(),
                        issue.file(),
                        issue.line()));
        var findings = GateResult.latestOf(run).stream()
                .flatMap(gate -> gate.integrity().stream())
                .map(finding -> new Item(
                        finding.id(),
                        "integrity/" + finding.rule(),
                        finding.blocks() ? "error" : finding.awaitsReview() ? "warning" : "note",
                        finding.message() + "\n"
                                + (finding.waiver() == null ? finding.repairTask() : "Waived: " + finding.waiver()),
                        finding.file().isEmpty() ? null : finding.file(),
                        finding.line()));
        return Stream.concat(issues, findings).toList();
    }
}
