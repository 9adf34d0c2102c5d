package dev.codeloop.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.tracking.RunRecord;
import dev.codeloop.shared.evidence.verdict.GateResult;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.JacksonException;

/** The JSON API, and the runs' files. */
record Api(Runs runs) {
    private static final int EVENT_LIMIT = 4 << 20;

    private record Health(String status, String version) {}

    private record Projects(List<Runs.Summary> projects) {}

    private record Stored(boolean ok, String runId, String project) {}

    void addTo(RoutesConfig routes) {
        routes.get("/api/health", context -> send(context, new Health("ok", CodeLoopBuild.VERSION)));
        routes.get("/api/projects", context -> send(context, new Projects(runs.projects())));
        routes.get("/api/projects/{project}/runs", this::list);
        routes.get("/api/runs/{id}", context -> send(context, record(context)));
        routes.get(
                "/api/runs/{id}/metrics",
                context -> send(context, record(context).metrics()));
        routes.get(
                "/api/runs/{id}/params",
                context -> send(context, record(context).context()));
        routes.get("/api/runs/{id}/contract", this::contract);
        routes.get("/api/runs/{id}/artifacts/<path>", this::artifact);
        routes.post("/api/events", this::event);
    }

    static void send(Context context, Object answer) {
        context.contentType("application/json").result((Json.pretty(answer) + "\n").getBytes(UTF_8));
    }

    static String addressOf(StoredRun run, String file) {
        return "/api/runs/" + run.id() + "/artifacts/" + PathNames.inUrl(file);
    }

    private RunRecord record(Context context) {
        return runs.record(context.pathParam("id"));
    }

    private void list(Context context) {
        var project = context.pathParam("project");
        if (runs.projects().stream().noneMatch(known -> known.name().equals(project)))
            throw new Refusal(
                    404,
                    "no run belongs to the project '" + Texts.clip(project, 60) + "'",
                    "/api/projects lists those that have runs");
        send(context, runs.slice(Filter.of(context, project)));
    }

    private void contract(Context context) {
        var run = record(context);
        var gate = runs.logged(run.runId()).isPresent()
                ? Optional.<GateResult>empty()
                : GateResult.latestOf(runs.own(run.runId()));
        send(context, gate.isPresent() ? gate.get() : runs.bounds(run));
    }

    /** Serves a file of one of CodeLoop's own runs. A logged run's artifacts are only names, and are never served. */
    private void artifact(Context context) throws IOException {
        var run = runs.own(context.pathParam("id"));
        var name = context.pathParam("path");
        var file = Optional.of(name)
                .filter(path -> path.equals(RunDirectory.MANIFEST) || run.lists(path))
                .flatMap(run.directory()::ownFile)
                .orElseThrow(() -> new Refusal(
                        404,
                        "the run has no file '" + Texts.clip(name, 100) + "'",
                        "its manifest.json lists those that it has"));
        if (run.lists(name)) run.intactFile(name);
        Assets.sendArtifact(context, name, Files.newInputStream(file), Files.size(file));
    }

    private void event(Context context) throws IOException {
        var body = context.bodyInputStream().readNBytes(EVENT_LIMIT + 1);
        if (body.length > EVENT_LIMIT)
            throw new Refusal(
                    413, "the event is larger than " + (EVENT_LIMIT >> 20) + " MiB", "send fewer metric events");
        try {
            var stored = runs.records().append(Json.mapper().readTree(body));
            send(context, new Stored(true, stored.runId(), stored.project()));
        } catch (JacksonException e) {
            throw new Refusal(
                    400,
                    "the event is not valid JSON: " + JsonInput.syntaxError(e),
                    "send one object; a number must be finite");
        }
    }
}
