package dev.codeloop.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.evidence.history.RunComparer;
import dev.codeloop.shared.evidence.history.RunComparison;
import dev.codeloop.shared.evidence.history.Trends;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.html.Html;
import dev.codeloop.shared.evidence.html.RunPage;
import dev.codeloop.shared.evidence.html.SuiteResults;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.tracking.BoundsCheck;
import dev.codeloop.shared.evidence.tracking.RunRecord;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes of the HTML pages, and the models of their templates. */
record Pages(Runs runs, SuiteResults.Source suites) {
    /** @param live whether the page polls for updates */
    record Frame(String title, String project, String path, boolean live, String body) {}

    record OwnRun(String id, boolean comparable, String body) {}

    record LoggedRun(RunRecord run, Headline headline, BoundsCheck bounds, List<Plot> plots) {}

    record ComparePage(List<Row> choices, @Nullable RunComparison comparison) {}

    record TrendsPage(Trends trends, List<Plot> plots) {}

    record Trouble(String message, String hint) {}

    void addTo(RoutesConfig routes) {
        routes.get("/", this::list);
        routes.get("/runs/{id}", this::run);
        routes.get("/compare", this::compare);
        routes.get("/trends", this::trends);
        new EvalPages(runs.project(), suites, this).addTo(routes);
        Assets.ALL.forEach(asset -> routes.get(asset.path(), asset::send));
    }

    void send(Context context, String title, String body) {
        send(context, new Frame(title, runs.ownName(), context.path(), false, body));
    }

    void send(Context context, String title, boolean live, String template, Record model) {
        send(context, new Frame(title, runs.ownName(), context.path(), live, Html.render(template, model)));
    }

    private static void send(Context context, Frame frame) {
        context.contentType("text/html; charset=utf-8")
                .result(Html.render("frame", frame).getBytes(UTF_8));
    }

    static void sendProblem(Context context, Problem problem) {
        send(
                context,
                new Frame(
                        "Cannot show this",
                        "",
                        "",
                        false,
                        Html.render("trouble", new Trouble(problem.message(), problem.hint()))));
    }

    private void list(Context context) {
        var filter = Filter.of(context, Filter.word(context, "project"));
        send(
                context,
                new Frame(
                        "Runs",
                        runs.ownName(),
                        context.path(),
                        true,
                        ListPage.html(filter, runs.slice(filter), runs.projects())));
    }

    private void run(Context context) {
        var id = context.pathParam("id");
        var logged = runs.logged(id);
        if (logged.isPresent()) {
            logged(context, logged.get());
            return;
        }
        var run = runs.own(id);
        var manifest = run.manifest();
        if (manifest.status() != RunStatus.RUNNING) {
            // An ETag, since a large run is slow to read. A finished run changes only when a gate check adds a file.
            var version = "\"" + run.id() + "-" + manifest.files().size() + "\"";
            context.header("ETag", version);
            if (version.equals(context.header("If-None-Match"))) {
                context.status(304);
                return;
            }
        }
        var page = new RunPage(run, file -> Optional.of(Api.addressOf(run, file)));
        send(
                context,
                page.headline().title(),
                true,
                "own",
                new OwnRun(
                        run.id(),
                        manifest.status().hasVerdict()
                                && manifest.parentRunId() != null
                                && runs.store().before(run.id()).findAny().isPresent(),
                        page.html()));
    }

    private void logged(Context context, RunRecord run) {
        var headline = Row.of(run).headline();
        send(
                context,
                run.runId(),
                headline.tone() == Headline.Tone.RUNNING,
                "logged",
                new LoggedRun(run, headline, runs.bounds(run), Plots.of(run)));
    }

    private void compare(Context context) {
        var base = Filter.word(context, "base");
        var run = Filter.word(context, "run");
        var recent = runs.store().directories().limit(50).map(RunDirectory::id).toList();
        RunComparison comparison = null;
        try {
            var later = finished(run.isEmpty() ? null : run);
            var earlier = base.isEmpty() ? RunComparer.runBefore(later, runs.store()) : finished(base);
            comparison =
                    RunComparer.compare(earlier, later, runs.project().config()).withAtMost(200);
        } catch (Problem problem) {
            if (!base.isEmpty()
                    || (problem.code() != Problem.Code.NO_SUCH_RUN && problem.code() != Problem.Code.RUN_IN_PROGRESS))
                throw problem;
        }
        var compared =
                comparison == null ? Stream.<String>empty() : Stream.of(comparison.runId(), comparison.baseRunId());
        var choices = Stream.concat(recent.stream(), compared)
                .distinct()
                .flatMap(id -> runs.store().directory(id).stream())
                .map(directory -> Row.of(directory, runs.ownName()))
                .filter(row -> Set.of("pass", "fail", "inconclusive").contains(row.status()))
                .toList();
        send(context, "Compare", false, "compare", new ComparePage(choices, comparison));
    }

    private StoredRun finished(@Nullable String reference) {
        return runs.store().finished(reference, any -> true, Duration.ZERO, new Cancellation());
    }

    private void trends(Context context) {
        var trends = Trends.of(runs.store());
        send(context, "Trends", false, "trends", new TrendsPage(trends, Plots.of(trends)));
    }
}
