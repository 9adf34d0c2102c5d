package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Spelling;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads part of a step's log. */
public final class ReadLog implements Operation<ReadLog.Request, LogExcerpt> {
    public record Request(
            @Doc("Default: the latest run.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.")
            @Nullable
            String runId,

            @Doc("A step's id. Default: the first that did not pass, else the last.") @Flag(label = "ID") @Nullable
            String step,

            @Doc("Start at this line. Default: the end of the log.") @Range(min = 1, max = Integer.MAX_VALUE) @Nullable
            Integer fromLine,

            @Doc("At most this many lines. Default: 200.") @Range(min = 1, max = Integer.MAX_VALUE) @Nullable
            Integer limit) {}

    private static final int DEFAULT_LIMIT = 200;

    @Override
    public LogExcerpt run(Request request, Invocation call) {
        var run = call.store().find(request.runId(), any -> true);
        var logs = logsByStep(run);
        if (logs.isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    run.id() + " has no log, since no step ran",
                    run.manifest().summary());
        var step = request.step() == null ? defaultStep(run, logs) : request.step();
        var log = logs.get(step);
        if (log == null)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "%s has no log of a step '%s'".formatted(run.id(), Texts.clip(step, 60)),
                    Spelling.hint(step, logs.keySet()));
        var lines = run.logText(log).lines().toList();
        int limit = Objects.requireNonNullElse(request.limit(), DEFAULT_LIMIT);
        int skipped = request.fromLine() == null ? Math.max(0, lines.size() - limit) : request.fromLine() - 1;
        var shown = lines.stream().skip(skipped).limit(limit).toList();
        return new LogExcerpt(
                run.id(),
                step,
                run.directory().shown(log),
                lines.size(),
                skipped + 1,
                shown.size(),
                request.fromLine() == null,
                String.join("\n", shown));
    }

    /**
     * A step that is still running, or was killed, has a log but is not in the manifest. It is listed by its log's file
     * name.
     */
    private static Map<String, String> logsByStep(StoredRun run) {
        var present = new LinkedHashSet<>(run.logs());
        var logs = new LinkedHashMap<String, String>();
        for (var step : run.manifest().steps()) {
            if (step.log() != null && present.contains(step.log()))
                logs.put(step.id().text(), step.log());
        }
        present.removeAll(logs.values());
        present.forEach(log -> logs.put(PathNames.fileName(log).replaceFirst("\\.log$", ""), log));
        return logs;
    }

    private static String defaultStep(StoredRun run, Map<String, String> logs) {
        return run.manifest().steps().stream()
                .filter(step -> step.status() != StepStatus.PASS)
                .map(step -> step.id().text())
                .filter(logs::containsKey)
                .findFirst()
                .orElse(List.copyOf(logs.keySet()).get(logs.size() - 1));
    }
}
