package dev.codeloop.evals.report;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.Answer;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.view.Style;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code eval report}. Its JSON is the scoreboard, whichever format was written to a file.
 *
 * @param file where it was written, if not to stdout
 */
public record Reported(
        @com.fasterxml.jackson.annotation.JsonValue Scoreboard board,
        Format format,
        @Nullable Path file) implements Answer {
    /** @param asked null to choose the format by the file's extension */
    public static Reported of(Scoreboard board, @Nullable Format asked, @Nullable Path file) {
        if (board.attempts().isEmpty())
            throw new Problem(
                    Problem.Code.NO_SUCH_RUN,
                    "no attempt is stored for " + board.suite() + " as it is written now",
                    "make them with `eval run`, or give the --store that it had");
        if (file == null) return new Reported(board, requireNonNullElse(asked, Format.TABLE), null);
        var name = String.valueOf(file.getFileName());
        var format = requireNonNullElse(asked, Format.ofFile(name));
        new Folder(requireNonNullElse(file.getParent(), file)).write(name, format.render(board, Style.PLAIN));
        return new Reported(board, format, file);
    }

    @Override
    public ExitCode exit() {
        return ExitCode.OK;
    }

    @Override
    public String text(Style style) {
        if (file != null) return "Wrote " + file;
        var text = format.render(board, style);
        return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
    }
}
