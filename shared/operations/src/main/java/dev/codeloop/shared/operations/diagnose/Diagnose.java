package dev.codeloop.shared.operations.diagnose;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists a run's issues, in the order in which to fix them. */
public final class Diagnose implements Operation<Diagnose.Request, DiagnoseResult> {
    public record Request(
            @Doc("Default: the latest run.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.")
            @Nullable
            String runId,

            @Doc("Only issues in or pointing at these files or folders.")
            @Flag(
                    name = "--focus",
                    label = "FILE",
                    path = PathLookup.PROJECT_ENTRY,
                    help = "Only issues in or pointing at this file or folder. Repeatable.")
            @Nullable
            List<String> focusFiles,

            @Doc("At most this many issues. Default: 20.") @Range(min = 1, max = 10_000) @Nullable
            Integer limit) {}

    private static final int DEFAULT_LIMIT = 20;

    @Override
    public DiagnoseResult run(Request request, Invocation call) {
        var run = call.finishedRun(request.runId(), any -> true);
        var diagnosis = Diagnosis.latestOf(run);
        var root = call.project().root();
        var focus = Objects.requireNonNullElse(request.focusFiles(), List.<String>of()).stream()
                .map(file -> PathNames.fromTool(root, root, file))
                .toList();
        var inFocus = diagnosis.issues().stream()
                .filter(issue -> focus.isEmpty() || concerns(issue, focus))
                .toList();
        int total = focus.isEmpty() ? diagnosis.total() : inFocus.size();
        var shown = inFocus.stream()
                .limit(Objects.requireNonNullElse(request.limit(), DEFAULT_LIMIT))
                .toList();
        return new DiagnoseResult(
                run.id(),
                run.manifest().status(),
                run.manifest().summary(),
                total,
                total - shown.size(),
                diagnosis.total() - total,
                shown,
                run.directory().shown(RunFile.DIAGNOSIS.path()));
    }

    private static boolean concerns(Issue issue, List<String> focus) {
        return Stream.concat(
                        Stream.ofNullable(issue.file()),
                        issue.evidence().suspects().stream().limit(1))
                .anyMatch(file -> focus.stream()
                        .anyMatch(wanted -> wanted.isEmpty() || file.equals(wanted) || file.startsWith(wanted + "/")));
    }
}
