package dev.codeloop.backend.web;

import static java.util.Objects.requireNonNull;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.run.Run;
import dev.codeloop.backend.run.RunView;
import dev.codeloop.backend.run.Runs;
import dev.codeloop.backend.run.Verdict;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.dashboard.ListPage;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.html.Html;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A member's pages, and the public showcase. */
public record RunPages(Repositories repositories, Runs runs, RunView view) {
    /** @param latest the run that its badge shows */
    record Entry(String name, String link, @Nullable Run latest) {}

    record Overview(
            String title, List<Entry> entries, @Nullable String site) {}

    /** It has no run summaries, since one could name a test or a file. */
    record Showcase(String name, String branch, List<Line> lines) {}

    record Line(String commit, Instant at, Verdict verdict) {}

    private static final int SHOWCASED_RUNS = 30;

    public List<Route> all() {
        return List.of(
                Frame.page(
                        "GET /",
                        Access.PAGE,
                        call -> overview(
                                call,
                                new Overview(
                                        "Repositories",
                                        entries(repositories.of(call.caller()), Repository::page),
                                        call.site()))),
                Frame.page("GET /r/{owner}/{repo}", Access.PAGE, call -> {
                    var repository = repositories.asMember(call);
                    var filter = Filter.of(call.context(), call.query("project"));
                    Frame.send(
                            call,
                            "Runs",
                            repository,
                            ListPage.html(
                                    filter,
                                    runs.matching(repository, filter).stream()
                                            .map(Run::row)
                                            .toList(),
                                    runs.projects(repository)));
                }),
                Frame.page("GET /r/{owner}/{repo}/runs/{run}", Access.PAGE, call -> {
                    var repository = repositories.asMember(call);
                    var shown = view.of(runs.named(repository, call.path("run")));
                    Frame.send(call, shown.title(), repository, shown.html());
                }),
                Frame.page(
                        "GET /showcase",
                        Access.ANYONE,
                        call -> overview(
                                call,
                                new Overview(
                                        "Showcase",
                                        entries(repositories.showcased(), one -> "/showcase/" + one.name()),
                                        null))),
                Frame.page("GET /showcase/{owner}/{repo}", Access.ANYONE, this::showcase));
    }

    private List<Entry> entries(List<Repository> all, Function<Repository, String> link) {
        return all.stream()
                .map(one -> new Entry(
                        one.name(),
                        link.apply(one),
                        runs.onDefaultBranch(one, "", 1).stream().findFirst().orElse(null)))
                .toList();
    }

    private static void overview(Call call, Overview overview) {
        Frame.send(call, overview.title, null, Html.render("overview", overview));
    }

    private void showcase(Call call) {
        var repository = repositories
                .showcased(call.repository())
                .orElseThrow(() -> new Refusal(
                        404, "there is no such showcase", "its owner can open it with `codeloop repo set --showcase`"));
        var lines = runs.onDefaultBranch(repository, call.query("project"), SHOWCASED_RUNS).stream()
                .map(run -> new Line(
                        requireNonNull(run.commitSha()).substring(0, 7),
                        Instant.ofEpochMilli(run.startedMs()),
                        run.read()))
                .toList();
        Frame.send(
                call,
                repository.name(),
                null,
                Html.render("showcase", new Showcase(repository.name(), repository.defaultBranch(), lines)));
    }
}
