package dev.codeloop.cli;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.report.WriteReport;
import dev.codeloop.shared.operations.report.WrittenReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop report}. */
@Command(name = "report", description = "Write a run as Markdown, JUnit XML, SARIF, HTML or CSV.")
final class ReportCommand extends ProjectCommand {
    @Parameters(arity = "0..1", paramLabel = "RUN", description = "A run's id. Default: the latest run.")
    @Nullable
    String runId;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "markdown, junit, sarif, html or csv. Default: markdown.")
    WrittenReport.@Nullable Format format;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where to write it. Default: stdout, or with --json a file in .codeloop/state.")
    @Nullable
    Path out;

    @Override
    public ExitCode execute(Session session) {
        if (out != null || common.json) return super.execute(session);
        var text = WriteReport.text(new WriteReport.Request(runId, format), call(session));
        boolean markup = format == WrittenReport.Format.JUNIT || format == WrittenReport.Format.HTML;
        session.out().stream().print(markup && session.out().isInert() ? InertOutput.escapeMarkup(text) : text);
        session.out().stream().flush();
        return ExitCode.OK;
    }

    @Override
    Result run(Invocation call, Session session) {
        var request = new WriteReport.Request(runId, format);
        return out == null
                ? new WriteReport().run(request, call)
                : WriteReport.to(session.workingDirectory().resolve(out).normalize(), request, call);
    }
}
