package dev.codeloop.shared.evidence.export;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run as CSV, with a row for each step, test and finding. */
public final class CsvReport {
    private final Csv table =
            new Csv("kind", "step", "suite", "name", "status", "duration_ms", "file", "line", "message");

    private CsvReport() {}

    public static String of(StoredRun run) {
        var csv = new CsvReport();
        var manifest = run.manifest();
        csv.row(
                List.of("run", "", "", run.id(), Texts.label(manifest.status()), Long.toString(manifest.durationMs())),
                null,
                manifest.summary());
        GateResult.latestOf(run)
                .ifPresent(gate -> gate.gates()
                        .forEach(each -> csv.row(
                                List.of("gate", "", "", each.name(), Texts.label(each.status()), ""),
                                null,
                                each.evidence())));
        run.steps()
                .forEach(step -> csv.row(
                        List.of(
                                "step",
                                step.id().text(),
                                "",
                                "",
                                Texts.label(step.status()),
                                Long.toString(step.durationMs())),
                        null,
                        step.reason()));
        for (var recorded : run.tests()) {
            var test = recorded.test();
            var failure = Optional.ofNullable(test.failure());
            csv.row(
                    List.of(
                            "test",
                            recorded.step().text(),
                            test.suite(),
                            test.name(),
                            test.flaky() ? "flaky" : Texts.label(test.status()),
                            Long.toString(test.durationMs())),
                    failure.map(Failure::location).orElse(test.location()),
                    failure.map(Failure::message).orElse(""));
        }
        for (var recorded : run.findings()) {
            var finding = recorded.finding();
            csv.row(
                    List.of(
                            "finding",
                            recorded.step().text(),
                            "",
                            requireNonNullElse(finding.rule(), ""),
                            Texts.label(finding.severity()),
                            ""),
                    finding.location(),
                    finding.message());
        }
        return csv.table.toString();
    }

    private void row(List<String> cells, @Nullable Location place, String message) {
        var where = Stream.of(
                place == null ? "" : place.file(),
                place == null || place.line() == null ? "" : place.line().toString(),
                Texts.clip(message, 2000));
        table.row(Stream.concat(cells.stream(), where).toList());
    }
}
