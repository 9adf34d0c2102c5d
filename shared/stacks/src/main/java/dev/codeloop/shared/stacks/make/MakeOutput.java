package dev.codeloop.shared.stacks.make;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.engine.format.JUnitXmlParser;
import dev.codeloop.shared.engine.format.TapParser;
import dev.codeloop.shared.engine.report.Numbers;
import dev.codeloop.shared.engine.stack.BuildLog;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.StepOutput;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the errors and the test results in whatever a Makefile's recipes print or write. */
final class MakeOutput {

    private static final Pattern NO_PROGRAM = Pattern.compile("^g?make(\\[\\d+])?: \\*\\*\\* .* Error 127$");
    private static final Pattern NOT_FOUND = Pattern.compile(": (No such file or directory|(?i:command )?not found)$");
    private static final Pattern BROKEN_MAKEFILE =
            Pattern.compile("(?m)^([^\\s:]+):(\\d{1,9}): \\*\\*\\* (.+?)\\.?  Stop\\.$");

    private MakeOutput() {}

    static Execution ofTests(Command command) {
        var automake = new AutomakeResults(command.directory());
        return Execution.of(command, output -> read(output, automake))
                .keeping(Execution.Keep.STDOUT)
                .watching(List.of("**/*.xml"))
                .rerunBy(automake::rerun);
    }

    private static StepReading read(StepOutput output, AutomakeResults automake) {
        var report = automake.in(output.printed()).or(() -> reported(output));
        if (report.filter(Report::hasFailedTest).isPresent() || output.succeeded()) {
            return report.map(StepReading::of)
                    .orElse(new StepReading.NoReport(
                            "make printed no TAP or Automake summary, and wrote no JUnit XML"));
        }
        var findings = findings(output).findings();
        if (report.isEmpty() && findings.stream().noneMatch(finding -> finding.severity() == Severity.ERROR))
            return missing(output).orElse(new StepReading.NoReport("make reported no test"));
        return StepReading.of(report.orElse(Report.EMPTY).withFindings(findings));
    }

    /**
     * The JUnit XML or TAP report. A runner may give the same tests in both, so only one is used; if only one shows a
     * problem, that one.
     */
    private static Optional<Report> reported(StepOutput output) {
        var junit = new JUnitXmlParser();
        var tap = new TapParser();
        var written = output.freshReports().stream()
                .filter(file -> junit.recognises(file.head()))
                .map(junit::parse)
                .toList();
        var printed = tap.recognises(output.printed().head())
                ? Optional.of(tap.parse(output.printed()))
                : Optional.<Report>empty();
        if (written.isEmpty()) return printed;
        var merged = Report.merge(written);
        return printed.filter(report -> !merged.hasFailedTest() && (report.hasFailedTest() || report.gap() != null))
                .or(() -> Optional.of(merged));
    }

    static Report findings(StepOutput output) {
        var ofMake = BROKEN_MAKEFILE
                .matcher(output.logText())
                .results()
                .filter(error -> !output.succeeded())
                .map(error -> Finding.of(Severity.ERROR, error.group(3))
                        .at(Location.of(error.group(1), Numbers.whole(error.group(2)))));
        return Report.ofFindings(
                Stream.concat(ofMake, BuildLog.findings(output).stream()).toList());
    }

    /**
     * The missing program, if a bare command name was not found. A path that does not exist is a mistake in the
     * Makefile instead.
     */
    static Optional<StepReading> missing(StepOutput output) {
        var log = output.logText();
        return BuildLog.lineWith(NO_PROGRAM, log)
                .flatMap(error -> BuildLog.lineWith(NOT_FOUND, log))
                .filter(line -> !line.replaceFirst("^\\S+: ", "").contains("/"))
                .map(line -> Missing.toolchain(line, "install the program that the Makefile calls"));
    }
}
