package dev.codeloop.dashboard;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.html.SuiteResults;
import dev.codeloop.shared.evidence.project.Project;
import io.javalin.config.RoutesConfig;
import java.util.List;

/** The latest results of each evaluation suite. */
record EvalPages(Project project, SuiteResults.Source source, Pages pages) {

    record Suites(List<SuiteResults> entries) {}

    void addTo(RoutesConfig routes) {
        routes.get(
                "/evals",
                context -> pages.send(
                        context, "Evaluations", false, "evals", new Suites(source.in(project, any -> true))));
        routes.get("/evals/{suite}", context -> {
            var results = named(context.pathParam("suite"));
            pages.send(context, results.name(), results.html());
        });
        routes.get(
                "/api/evals/{suite}",
                context -> Api.send(context, named(context.pathParam("suite")).document()));
    }

    private SuiteResults named(String folder) {
        return source.in(project, folder::equals).stream()
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.NO_SUCH_RUN,
                        "there are no results of a suite '" + Texts.clip(Texts.plain(folder), 60) + "'",
                        "pick one under Evaluations"));
    }
}
