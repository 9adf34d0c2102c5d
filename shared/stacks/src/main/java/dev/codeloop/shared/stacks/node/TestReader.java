package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a test script's results: the journals of the runners that it started, or else a report that it printed. */
record TestReader(Path root, Path reports, InstallationChecker installation, Reruns reruns) {
    private static final Pattern NO_TESTS =
            Pattern.compile("(?m)^(?:No tests found|(?:Error: )?No test files found|Could not find '.*'$)");

    StepReading script(StepOutput output) {
        return orMissing(read(reports, output.succeeded(), output.printed(), output.logText()), output);
    }

    /** @param packages in the order in which {@code workspace.cjs} ran them */
    StepReading workspace(StepOutput output, List<PackageJson> packages) {
        var parts = new ArrayList<Report>();
        var unreported = new ArrayList<String>();
        for (int index = 0; index < packages.size(); index++) {
            var part = reports.resolve(Integer.toString(index));
            if (Files.exists(part.resolve("covered"))) continue;
            var name = PathNames.relative(root, packages.get(index).directory().resolve(PackageJson.FILE));
            var exit = TextFiles.peek(part.resolve("exit"));
            if (exit.isEmpty()) {
                parts.add(journals(reports, false)
                        .orElse(Report.EMPTY)
                        .withGap("the test script of " + name + " did not finish"));
                break;
            }
            var reading = read(
                    part,
                    exit.get().equals("0"),
                    new ReportSource(part.resolve("stdout"), "the output of " + name),
                    "");
            if (reading instanceof StepReading.Reported reported) parts.add(reported.report());
            else unreported.add(name);
        }
        var report = Report.merge(parts);
        if (unreported.isEmpty() || report.hasFailedTest() || report.gap() != null)
            return orMissing(StepReading.of(report), output);
        return orMissing(
                new StepReading.NoReport("the test script of " + Texts.some(unreported, 3) + " wrote no report"),
                output);
    }

    private StepReading read(Path folder, boolean succeeded, ReportSource printed, String log) {
        var report = journals(folder, succeeded);
        if (report.filter(found -> !found.tests().isEmpty()).isPresent()) return StepReading.of(report.orElseThrow());
        if (NO_TESTS.matcher(log).find()) return new StepReading.NoTests("the runner found no test file");
        return report.or(() -> printedTests(printed))
                .map(StepReading::of)
                .orElseGet(() -> new StepReading.NoReport(
                        "the test script ran no runner that CodeLoop knows, and printed no report"));
    }

    private Optional<Report> journals(Path folder, boolean succeeded) {
        var journals = Preload.reportsIn(folder, "jsonl").stream()
                .map(source -> Journal.read(source, root))
                .filter(journal -> !journal.isBlank())
                .toList();
        journals.forEach(reruns::learn);
        return journals.isEmpty()
                ? Optional.empty()
                : Optional.of(Report.merge(journals.stream()
                        .map(journal -> journal.report(succeeded))
                        .toList()));
    }

    private static Optional<Report> printedTests(ReportSource printed) {
        return ReportFormats.recognise(printed)
                .map(parser -> parser.parse(printed))
                .filter(report -> !report.tests().isEmpty() || report.gap() != null);
    }

    private StepReading orMissing(StepReading reading, StepOutput output) {
        if (output.succeeded()) return reading;
        var tests = reading instanceof StepReading.Reported reported
                ? reported.report().tests()
                : List.<TestCase>of();
        var failures = tests.stream()
                .map(TestCase::failure)
                .filter(Objects::nonNull)
                .map(Failure::message)
                .collect(Collectors.joining("\n"));
        return installation
                .after(failures.isEmpty() ? output.logText() : failures)
                .<StepReading>map(missing -> missing)
                .orElse(reading);
    }
}
