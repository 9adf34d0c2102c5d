package dev.codeloop.evals.report;

import dev.codeloop.evals.attempt.EvalStore;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Snapshots;
import dev.codeloop.shared.evidence.html.SuiteResults;
import dev.codeloop.shared.evidence.project.Project;
import java.util.List;
import java.util.function.Predicate;

/** A suite's newest scoreboard, for the dashboard. */
public record LatestResults(String folder, Scoreboard board) implements SuiteResults {
    /** A {@link SuiteResults.Source}. */
    public static List<SuiteResults> in(Project project, Predicate<String> wanted) {
        var all = EvalStore.allOf(project);
        return all.names().stream()
                .sorted()
                .filter(wanted)
                .<SuiteResults>flatMap(name -> new Snapshots(all.child(name))
                        .all().findFirst().map(board -> new LatestResults(name, board)).stream())
                .toList();
    }

    @Override
    public String name() {
        return board.suite();
    }

    @Override
    public String summary() {
        return board.summary();
    }

    @Override
    public Leader leader() {
        var first = board.profiles().get(0);
        return new Leader(first.profile(), BoardPage.tone(first), first.passed(), first.attempts());
    }

    @Override
    public String html() {
        return new BoardPage(board).html();
    }

    @Override
    public Record document() {
        return board;
    }
}
