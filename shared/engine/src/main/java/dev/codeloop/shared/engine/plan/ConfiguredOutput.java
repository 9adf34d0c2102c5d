package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepKind;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a command's results as the {@code parse_output} and {@code result_file} settings direct. */
record ConfiguredOutput(String format, @Nullable String resultFile) {
    private static final String EXIT_CODE = "exit_code";

    static List<String> settings() {
        return Stream.concat(Stream.of(ReportFormats.AUTO, EXIT_CODE), ReportFormats.names().stream())
                .toList();
    }

    /** If the execution's own reader finds no report, falls back to one printed on stdout, such as TAP. */
    static Execution sniffingTests(Execution execution) {
        return keepingStdout(execution).readBy(output -> {
            var reading = execution.reader().read(output);
            if (!(reading instanceof StepReading.NoReport)) return reading;
            return printedReport(output)
                    .filter(report -> !report.tests().isEmpty())
                    .map(StepReading::of)
                    .orElse(reading);
        });
    }

    static Execution sniffingFindings(Command command) {
        return keepingStdout(Execution.of(
                command, output -> StepReading.of(printedReport(output).orElseGet(output::compilerLines))));
    }

    private static Optional<Report> printedReport(StepOutput output) {
        return ReportFormats.recognise(output.printed())
                .filter(parser -> !(parser instanceof CompilerLinesParser))
                .map(parser -> parser.parse(output.printed()));
    }

    private static Execution keepingStdout(Execution execution) {
        return execution.keeps() == Execution.Keep.LOG_ONLY ? execution.keeping(Execution.Keep.STDOUT) : execution;
    }

    Execution applyTo(Execution execution, StepKind kind) {
        if (format.equals(EXIT_CODE)) return execution.readBy(output -> acceptingExitCode(execution, output, kind));
        if (resultFile != null)
            return execution
                    .watching(List.of(resultFile))
                    .readBy(output ->
                            readResultFiles(output, execution.command().directory()));
        if (format.equals(ReportFormats.AUTO)) return execution;
        return execution.keeping(Execution.Keep.STDOUT).readBy(output -> StepReading.of(parse(output.printed())));
    }

    /** A report is still used if there is one, since it may show failures that the exit code hides. */
    private static StepReading acceptingExitCode(Execution execution, StepOutput output, StepKind kind) {
        var reading = execution.reader().read(output);
        if (!(reading instanceof StepReading.NoReport)) return reading;
        return kind == StepKind.TEST ? new StepReading.ExitCodeOnly() : StepReading.of(Report.EMPTY);
    }

    private StepReading readResultFiles(StepOutput output, Path directory) {
        if (output.freshReports().isEmpty())
            return new StepReading.NoReport("this run wrote no report matching " + resultFile);
        return StepReading.of(Report.merge(output.freshReports().stream()
                .map(source -> ExternalReports.complete(parse(source), source.file(), directory))
                .toList()));
    }

    private Report parse(ReportSource source) {
        return ReportFormats.parse(source, format);
    }
}
