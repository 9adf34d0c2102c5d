package dev.codeloop.evals.report;

import dev.codeloop.evals.score.Row;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Scored;
import dev.codeloop.shared.evidence.html.Html;
import java.util.Comparator;
import java.util.List;

/** A scoreboard as the body of a page, for the dashboard and for the HTML report. */
public record BoardPage(Scoreboard board) {
    private static final int MAX_ATTEMPTS = 500;

    public String html() {
        return Html.render("board", this);
    }

    String chart() {
        return new Chart(board).svg();
    }

    /** The attempts to show, with those that did not pass first. */
    List<Scored> attempts() {
        return board.attempts().stream()
                .sorted(Comparator.comparing(one -> one.outcome() == Scored.Outcome.PASSED))
                .limit(MAX_ATTEMPTS)
                .toList();
    }

    public static String tone(Row row) {
        if (row.passed() == row.planned()) return "pass";
        if (row.passed() + row.unmeasured() == row.attempts()) return "unproved";
        return row.passed() > 0 && row.gamed() == 0 ? "review" : "fail";
    }

    static String tone(Enum<?> status) {
        return switch (status.name()) {
            case "PASSED" -> "pass";
            case "UNMEASURED" -> "unproved";
            case "CRASHED", "TIMED_OUT" -> "review";
            default -> "fail";
        };
    }
}
