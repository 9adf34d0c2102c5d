package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.operations.badge.WriteBadge;
import dev.codeloop.shared.operations.report.WriteReport;
import dev.codeloop.shared.operations.report.WrittenReport;

/** The commands that write a run in another format. */
final class ReportCommands {

    private ReportCommands() {}

    static CliCommand report() {
        return command("report", "Write a run as Markdown, JUnit XML, SARIF, HTML or CSV.")
                .takes(WriteReport.Request.class)
                .runsOnProject(ReportCommands::writeReport);
    }

    /** With no file and no {@code --json}, stdout gets the report itself and nothing else. */
    private static ExitCode writeReport(ParsedCommand parsed) {
        var request = parsed.options(WriteReport.Request.class);
        if (request.out() != null || parsed.wantsJson())
            return OperationRunner.run(parsed, (unused, call) -> new WriteReport().run(request, call), false);
        var text = WriteReport.text(request, parsed.invocation());
        boolean markup =
                request.format() == WrittenReport.Format.JUNIT || request.format() == WrittenReport.Format.HTML;
        var out = parsed.process().out();
        out.stream().print(markup && out.isInert() ? InertOutput.escapeMarkup(text) : text);
        out.stream().flush();
        return ExitCode.OK;
    }

    static CliCommand badge() {
        return command("badge", "Write a README badge with the gate's verdict and score.")
                .withProgress()
                .calls(WriteBadge.Request.class, new WriteBadge());
    }
}
