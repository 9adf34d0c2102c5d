package dev.codeloop.shared.hosts.github;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code github}. The exit code follows the verdict, even if posting failed.
 *
 * @param runId absent, like the score, if there is no verdict
 * @param summary the verdict in words
 * @param warnings why a waiver was not applied, or a file of the job not written
 */
public record GitHubResult(
        @Nullable String runId,
        Verdict verdict,
        @Nullable Integer confidenceScore,
        String summary,
        Posting comment,
        Posting checkRun,
        Posting badge,
        List<String> warnings)
        implements Result {
    /** {@code NONE} means that the checks could not be carried out. */
    public enum Verdict {
        PASS,
        FAIL,
        NONE
    }

    /** @param detail its URL, or why it was skipped or failed */
    public record Posting(Status status, String detail) {
        public enum Status {
            CREATED,
            UPDATED,
            UNCHANGED,
            SKIPPED,
            FAILED
        }

        public static Posting skipped(String reason) {
            return new Posting(Status.SKIPPED, reason);
        }

        private List<String> row(String what, Style style) {
            return List.of(what, style.status(status, 0), Texts.plain(detail));
        }
    }

    @Override
    public ExitCode exit() {
        return switch (verdict) {
            case PASS -> ExitCode.OK;
            case FAIL -> ExitCode.FAILED;
            case NONE -> ExitCode.INCONCLUSIVE;
        };
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.table(
                "",
                List.of(comment.row("comment", style), checkRun.row("check run", style), badge.row("badge", style)));
        page.gap().line(style.in(verdict == Verdict.PASS ? Style.Tone.GREEN : Style.Tone.RED, "CodeLoop: " + summary));
    }
}
