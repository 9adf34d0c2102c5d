package dev.codeloop.evals.campaign;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.report.TextReport;
import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code eval run} and {@code eval merge}.
 *
 * @param executed how many agents were started, or would be in a dry run
 * @param costUsd what they cost; null if any part is unknown
 * @param notes why attempts were not made or checked
 */
public record CampaignResult(
        int schemaVersion,
        String suite,
        RunStatus status,
        String summary,
        boolean dryRun,
        int executed,
        @Nullable Double costUsd,
        List<Row> profiles,
        List<Row> results,
        List<String> notes,
        String artifactDir) {
    /** The result together with the scoreboard from which its text is rendered. */
    public record Shown(
            @com.fasterxml.jackson.annotation.JsonValue CampaignResult result, Scoreboard board) implements Answer {
        @Override
        public ExitCode exit() {
            return result.dryRun ? ExitCode.OK : board.exit();
        }

        @Override
        public String text(Style style) {
            var page = result.dryRun ? result.plan() : new TextPage().line(TextReport.of(board, style));
            result.notes.forEach(note -> page.line(style.in(Style.Tone.YELLOW, Texts.plain(note))));
            if (result.dryRun) return page.toString();
            var ran = result.executed == 0
                    ? "No agent was run"
                    : Texts.count(result.executed, "agent run") + ", cost " + Usage.dollars(result.costUsd);
            return page.line(style.in(Style.Tone.DIM, ran + "; evidence in ") + style.path(result.artifactDir, null))
                    .toString();
        }
    }

    static Shown of(
            Evaluation evaluation,
            Scoreboard board,
            boolean dryRun,
            int executed,
            @Nullable Double costUsd,
            List<String> notes) {
        var status = board.exit() == ExitCode.OK
                ? RunStatus.PASS
                : board.exit() == ExitCode.FAILED ? RunStatus.FAIL : RunStatus.INCONCLUSIVE;
        return new Shown(
                new CampaignResult(
                        Scoreboard.SCHEMA_VERSION,
                        board.suite(),
                        status,
                        board.summary(),
                        dryRun,
                        executed,
                        costUsd,
                        board.profiles(),
                        board.results(),
                        notes,
                        evaluation.store().shown(evaluation.store().folder())),
                board);
    }

    private TextPage plan() {
        var rows = Stream.concat(
                Stream.of(List.of("scenario", "profile", "to run", "stored")),
                results.stream()
                        .map(row -> List.of(
                                requireNonNullElse(row.scenario(), ""),
                                row.profile(),
                                Integer.toString(row.planned() - row.attempts()),
                                Integer.toString(row.attempts()))));
        return new TextPage()
                .table("", rows.toList())
                .gap()
                .line(suite + ": " + Texts.count(executed, "agent run") + " would be made. Nothing was run.");
    }
}
