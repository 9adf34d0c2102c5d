package dev.codeloop.evals.job;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.agent.Usage;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code loop} and {@code workflow}.
 *
 * @param rounds how often an agent ran
 * @param stages absent for a loop
 * @param runId the run that the last gate check judged
 */
public record JobResult(
        int schemaVersion,
        String jobId,
        boolean passed,
        Stop stopReason,
        String summary,
        int rounds,
        @Nullable List<StageResult> stages,
        List<TimelineEntry> timeline,
        Changes changes,
        Usage usage,
        long durationMs,
        @Nullable String runId,
        String artifactDir)
        implements Answer {
    /** Why the job ended. */
    public enum Stop {
        PASSED,
        STALLED,
        BLOCKED,
        AGENT_FAILED,
        MAX_ROUNDS,
        MAX_TIME,
        MAX_COST,
        COST_UNKNOWN,
        STAGE_FAILED,
        NOTHING_RAN,
        ABORTED
    }

    @Override
    public ExitCode exit() {
        return passed ? ExitCode.OK : stopReason == Stop.NOTHING_RAN ? ExitCode.INCONCLUSIVE : ExitCode.FAILED;
    }

    @Override
    public String text(Style style) {
        var page = new TextPage()
                .table("", timeline.stream().map(step -> row(step, style)).toList());
        for (var stage : requireNonNullElse(stages, List.<StageResult>of())) {
            if (stage.changes() == null) page.line(style.in(Style.Tone.DIM, stage.name() + ": " + stage.summary()));
        }
        page.gap()
                .table(
                        "",
                        changes.files().stream()
                                .map(change -> List.of(
                                        style.in(Style.Tone.DIM, Texts.label(change.kind())),
                                        style.path(change.path(), null)))
                                .toList());
        if (changes.total() > changes.files().size())
            page.line("and " + (changes.total() - changes.files().size()) + " more");
        return page.gap()
                .line((passed ? style.in(Style.Tone.GREEN, "PASS") : style.in(Style.Tone.RED, "FAIL")) + "  "
                        + Texts.plain(summary))
                .gap()
                .line(style.in(
                                Style.Tone.DIM,
                                Durations.describe(durationMs) + (rounds == 0 ? "" : ", " + usage.describe())
                                        + "; evidence in ")
                        + style.path(artifactDir, null))
                .toString();
    }

    private static List<String> row(TimelineEntry step, Style style) {
        return List.of(
                style.status(step.status(), 0),
                step.name(),
                "round " + step.round(),
                Durations.describe(step.durationMs()),
                Texts.plain(step.summary()));
    }
}
