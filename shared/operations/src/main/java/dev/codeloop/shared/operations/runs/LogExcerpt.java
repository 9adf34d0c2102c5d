package dev.codeloop.shared.operations.runs;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code runs log}.
 *
 * @param fromLine the number of the first line in {@code text}
 * @param tail whether this is the end of the log; if so, shortening drops lines from the start
 */
public record LogExcerpt(
        String runId, String step, String log, int totalLines, int fromLine, int lines, boolean tail, String text)
        implements Result {
    @Override
    public Optional<Result> smaller() {
        if (text.length() < 2) return Optional.empty();
        if (lines <= 1)
            return Optional.of(new LogExcerpt(
                    runId, step, log, totalLines, fromLine, lines, tail, Texts.clip(text, text.length() / 2)));
        var all = List.of(text.split("\n", -1));
        int count = Result.fewer(all).size();
        int skipped = tail ? all.size() - count : 0;
        return Optional.of(new LogExcerpt(
                runId,
                step,
                log,
                totalLines,
                fromLine + skipped,
                count,
                tail,
                String.join("\n", all.subList(skipped, skipped + count))));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.indented("", text);
        if (lines < totalLines || lines == 0) {
            var range = lines == 0 ? "no line" : "lines %d to %d".formatted(fromLine, fromLine + lines - 1);
            page.line(style.in(Style.Tone.DIM, "[%s of %d in %s]".formatted(range, totalLines, style.path(log, null))));
        }
    }
}
