package dev.codeloop.shared.verify.plan;

import dev.codeloop.shared.process.Command;
import dev.codeloop.shared.report.CompilerLinesParser;
import dev.codeloop.shared.report.Report;
import dev.codeloop.shared.report.ReportFormats;
import dev.codeloop.shared.report.ReportSource;
import dev.codeloop.shared.stack.Execution;
import dev.codeloop.shared.stack.Reading;
import dev.codeloop.shared.stack.StepKind;
import dev.codeloop.shared.stack.StepOutput;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How {@code parse_output} and {@code result_file} say that a command's result is to be read. */
record ConfiguredOutput(String format, @Nullable String resultFile) {
    private static final String EXIT_CODE = "exit_code";

    static List<String> settings() {
        return Stream.concat(Stream.of(ReportFormats.AUTO, EXIT_CODE), ReportFormats.names().stream())
                .toList();
    }

    /** Where the command's own reader finds no report, takes one that was printed, such as TAP. */
    static Execution sniffingTests(Execution execution) {
        return keepingStdout(execution).readBy(output -> {
            var reading = execution.reader().read(output);
            if (!(reading instanceof Reading.NoReport)) return reading;
            return printedReport(output)
                    .filter(report -> !report.tests().isEmpty())
                    .map(Reading::of)
                    .orElse(reading);
        });
    }

    static Execution sniffingFindings(Command command) {
        return keepingStdout(
                Execution.of(command, output -> Reading.of(printedReport(output).orElseGet(output::compilerLines))));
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
        return execution.keeping(Execution.Keep.STDOUT).readBy(output -> Reading.of(parse(output.printed())));
    }

    /** A report that turns up all the same is the stronger proof, and may show failures that the exit code hides. */
    private static Reading acceptingExitCode(Execution execution, StepOutput output, StepKind kind) {
        var reading = execution.reader().read(output);
        if (!(reading instanceof Reading.NoReport)) return reading;
        return kind == StepKind.TEST ? new Reading.ExitCodeOnly() : Reading.of(Report.EMPTY);
    }

    private Reading readResultFiles(StepOutput output, Path directory) {
        if (output.freshReports().isEmpty())
            return new Reading.NoReport("this run wrote no report matching " + resultFile);
        return Reading.of(Report.merge(output.freshReports().stream()
                .map(source -> ForeignReports.fitted(parse(source), source.file(), directory))
                .toList()));
    }

    private Report parse(ReportSource source) {
        return ReportFormats.parse(source, format);
    }
}
