package dev.codeloop.evals.report;

import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.stream.Stream;

/** A scoreboard as text for a terminal. */
public final class TextReport {
    private static final int MAX_SHORTFALLS = 30;

    private TextReport() {}

    public static String of(Scoreboard board, Style style) {
        var page = new TextPage().table("", headed(Tables.ranking(board), style));
        if (board.total().judged()) page.line(Scoreboard.MODEL_NOTE);
        var shortfalls = Tables.shortfalls(board).stream()
                .map(row -> row.stream().map(cell -> Texts.clip(cell, 110)).toList())
                .toList();
        if (shortfalls.size() > 1)
            page.gap()
                    .table(
                            "",
                            headed(shortfalls.stream().limit(MAX_SHORTFALLS + 1).toList(), style));
        if (shortfalls.size() > MAX_SHORTFALLS + 1)
            page.line("and " + (shortfalls.size() - MAX_SHORTFALLS - 1)
                    + " more; the other formats of `eval report` have them all");
        return page.gap()
                .line(style.in(Style.Tone.BOLD, board.suite() + ": " + board.summary()))
                .toString();
    }

    private static List<List<String>> headed(List<List<String>> rows, Style style) {
        return Stream.concat(
                        Stream.of(rows.get(0).stream()
                                .map(cell -> style.in(Style.Tone.DIM, cell))
                                .toList()),
                        rows.stream().skip(1))
                .toList();
    }
}
