package dev.codeloop.shared.engine.stack;

import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.format.CompilerLinesParser;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The exit code, output and report files of a finished command.
 *
 * @param exitCode -1 if it timed out
 * @param printed the output that {@link Execution#keeps} asked for, or else the log
 * @param freshReports the files matching {@link Execution#reportGlobs} that this run wrote; older ones are left out
 */
public record StepOutput(int exitCode, ReportSource printed, ReportSource log, List<ReportSource> freshReports) {
    public boolean succeeded() {
        return exitCode == 0;
    }

    /** A report in the scratch folder, if the command wrote it. */
    public Optional<ReportSource> report(Path file) {
        return Files.isRegularFile(file)
                ? Optional.of(new ReportSource(file, file.getFileName().toString()))
                : Optional.empty();
    }

    /** The log without colour codes: stdout and stderr, a few megabytes at most. */
    public String logText() {
        var text = new StringBuilder();
        log.forEachLine(line -> text.append(line.text()).append('\n'));
        return text.toString();
    }

    /** Parses the compiler-style lines in the log. Errors are dropped if the command succeeded. */
    public Report compilerLines() {
        var report = new CompilerLinesParser().parse(log);
        if (!succeeded()) return report;
        return report.withFindings(report.findings().stream()
                .filter(finding -> finding.severity() != Severity.ERROR)
                .toList());
    }
}
