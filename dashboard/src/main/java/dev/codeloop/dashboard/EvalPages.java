package dev.codeloop.dashboard;

import dev.codeloop.evals.attempt.EvalStore;
import dev.codeloop.evals.report.BoardPage;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Snapshots;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.text.Texts;
import io.javalin.config.RoutesConfig;
import java.util.List;
import java.util.function.Predicate;

/** The latest results of each evaluation suite. */
record EvalPages(Project project, Pages pages) {
    /** @param folder names it in an address */
    record Entry(String folder, Scoreboard board) {}

    record Suites(List<Entry> entries) {}

    void addTo(RoutesConfig routes) {
        routes.get(
                "/evals",
                context -> pages.send(context, "Evaluations", false, "evals", new Suites(entries(any -> true))));
        routes.get("/evals/{suite}", context -> {
            var board = named(context.pathParam("suite"));
            pages.send(context, board.suite(), new BoardPage(board).html());
        });
        routes.get("/api/evals/{suite}", context -> Api.send(context, named(context.pathParam("suite"))));
    }

    private Scoreboard named(String folder) {
        return entries(folder::equals).stream()
                .findFirst()
                .map(Entry::board)
                .orElseThrow(() -> new Problem(
                        Problem.Code.NO_SUCH_RUN,
                        "there are no results of a suite '" + Texts.clip(Texts.plain(folder), 60) + "'",
                        "pick one under Evaluations"));
    }

    private List<Entry> entries(Predicate<String> wanted) {
        var all = EvalStore.allOf(project);
        return all.names().stream()
                .sorted()
                .filter(wanted)
                .flatMap(name ->
                        new Snapshots(all.child(name)).all().findFirst().map(board -> new Entry(name, board)).stream())
                .toList();
    }
}
