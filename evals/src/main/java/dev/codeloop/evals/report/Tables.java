package dev.codeloop.evals.report;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.score.Numbers;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/** The tables that the text and the Markdown reports share. The first row of each is its header. */
final class Tables {
    private Tables() {}

    static List<List<String>> ranking(Scoreboard board) {
        var rows = new ArrayList<>(List.of(
                List.of("profile", "passed", "rate", "95% interval", "score", "mean cost", "median time", "others")));
        for (var row : board.profiles())
            rows.add(List.of(
                    row.profile(),
                    row.passed() + "/" + row.attempts(),
                    Numbers.percent(row.passRate()),
                    row.interval(),
                    row.starredScore(),
                    row.cost(),
                    Numbers.time(row.medianMs()),
                    row.shortfalls()));
        return rows;
    }

    /** Each pair of scenario and profile that did not pass every time, with its first reason. */
    static List<List<String>> shortfalls(Scoreboard board) {
        var reasons = new HashMap<List<String>, String>();
        board.attempts().stream()
                .filter(one -> one.outcome() != Scored.Outcome.PASSED)
                .forEach(one -> reasons.putIfAbsent(List.of(one.scenario(), one.profile()), one.reason()));
        var rows = new ArrayList<>(List.of(List.of("scenario", "profile", "outcome", "first reason")));
        for (var row : board.results()) {
            var scenario = requireNonNullElse(row.scenario(), "");
            if (row.passed() < row.planned())
                rows.add(List.of(
                        scenario,
                        row.profile(),
                        row.shortfalls(),
                        Texts.firstLine(reasons.getOrDefault(List.of(scenario, row.profile()), ""))));
        }
        return rows;
    }
}
