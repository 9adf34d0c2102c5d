package dev.codeloop.shared.operations.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.export.CsvReport;
import dev.codeloop.shared.evidence.export.JUnitReport;
import dev.codeloop.shared.evidence.export.MarkdownReport;
import dev.codeloop.shared.evidence.export.SarifReport;
import dev.codeloop.shared.evidence.html.HtmlReport;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes a run and its latest gate result as a report, for people or other tools. */
public final class WriteReport implements Operation<WriteReport.Request, WrittenReport> {
    public record Request(
            @Doc("Default: the latest run.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.")
            @Nullable
            String runId,

            @Doc("Default: markdown.") @Flag(help = "markdown, junit, sarif, html or csv. Default: markdown.")
            WrittenReport.@Nullable Format format,

            @CliOnly
            @Flag(
                    label = "FILE",
                    path = PathLookup.WORKING_DIRECTORY,
                    help = "Where to write it. Default: stdout, or with --json a file in .codeloop/state.")
            @Nullable
            Path out) {
        private WrittenReport.Format chosen() {
            return requireNonNullElse(format, WrittenReport.Format.MARKDOWN);
        }
    }

    /** Unless a file is named, it goes under {@code .codeloop/state}, where it does not make the run stale. */
    @Override
    public WrittenReport run(Request request, Invocation call) {
        var run = runOf(request, call);
        var text = render(run, request.chosen());
        if (request.out() != null)
            return write(run, request, text, request.out().normalize(), false, call);
        var file = OwnFolders.state(call.project())
                .resolve("report." + request.chosen().extension());
        return write(run, request, text, file, request.chosen() == WrittenReport.Format.MARKDOWN, call);
    }

    public static String text(Request request, Invocation call) {
        return render(runOf(request, call), request.chosen());
    }

    private static StoredRun runOf(Request request, Invocation call) {
        return call.finishedRun(request.runId(), any -> true);
    }

    private static WrittenReport write(
            StoredRun run, Request request, String text, Path file, boolean withText, Invocation call) {
        var bytes = text.getBytes(UTF_8);
        try {
            if (file.getParent() != null && !Files.isDirectory(file.getParent()))
                Files.createDirectories(file.getParent());
            Files.write(file, bytes);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
        return new WrittenReport(
                run.id(),
                request.chosen(),
                PathNames.relative(call.project().root(), file),
                bytes.length,
                withText ? text : null);
    }

    private static String render(StoredRun run, WrittenReport.Format format) {
        return switch (format) {
            case MARKDOWN -> MarkdownReport.of(run);
            case JUNIT -> JUnitReport.of(run);
            case SARIF -> SarifReport.of(run);
            case HTML -> HtmlReport.of(run);
            case CSV -> CsvReport.of(run);
        };
    }
}
