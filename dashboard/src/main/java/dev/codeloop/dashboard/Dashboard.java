package dev.codeloop.dashboard;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.html.SuiteResults;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.view.ErrorResult;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.stream.Stream;

/** A web server for one project's runs, bound to the loopback address. */
public final class Dashboard implements AutoCloseable {
    public static final int DEFAULT_PORT = 3737;

    private static final String LOOPBACK = "127.0.0.1";

    private final Javalin server;

    private Dashboard(Javalin server) {
        this.server = server;
    }

    /** @param port 0 for any free port; if the port is taken, a {@link Problem} is thrown */
    public static Dashboard start(Project project, SuiteResults.Source suites, int port) {
        return start(project, suites, port, new Guard(null));
    }

    static Dashboard start(Project project, SuiteResults.Source suites, int port, Guard guard) {
        var runs = new Runs(project);
        var server = Javalin.create(config -> {
            ServerDefaults.applyTo(config);
            config.routes.before(guard::check);
            new Api(runs).addTo(config.routes);
            new Pages(runs, suites).addTo(config.routes);
            config.routes.exception(
                    Problem.class, (problem, context) -> sendError(context, statusOf(problem), problem));
            config.routes.exception(
                    Refusal.class, (refusal, context) -> sendError(context, refusal.status(), refusal.problem()));
            config.routes.exception(
                    HttpResponseException.class,
                    (failure, context) -> sendError(
                            context,
                            failure.getStatus(),
                            new Problem(
                                    Problem.Code.BAD_USAGE,
                                    "there is nothing to " + context.method() + " at this address",
                                    "start from the list of runs")));
        });
        try {
            return new Dashboard(server.start(LOOPBACK, port));
        } catch (io.javalin.util.JavalinException taken) {
            server.stop();
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "port " + port + " is taken, or is not ours to use",
                    "give another with --port, or 0 for any that is free");
        }
    }

    private static int statusOf(Problem problem) {
        return switch (problem.code()) {
            case NO_SUCH_RUN -> 404;
            case BAD_USAGE -> 400;
            case RUN_IN_PROGRESS, RUN_ABORTED, DAMAGED_RUN, BAD_CONFIG -> 409;
            default -> 500;
        };
    }

    private static void sendError(Context context, int status, Problem problem) {
        context.status(status);
        if (context.path().startsWith("/api/")) Api.send(context, ErrorResult.of(problem));
        else Pages.sendProblem(context, problem);
    }

    public String url() {
        return "http://" + LOOPBACK + ":" + server.port();
    }

    /** Opens a page in the user's browser. Does nothing on a machine with no display. */
    public static void show(String url, Environment environment) {
        if (Environment.WINDOWS)
            Detached.handOver(List.of("rundll32", "url.dll,FileProtocolHandler", url), environment);
        else if (Environment.MAC) Detached.handOver(List.of("open", url), environment);
        else if (Stream.of("DISPLAY", "WAYLAND_DISPLAY")
                .anyMatch(name -> environment.get(name).isPresent()))
            Detached.handOver(List.of("xdg-open", url), environment);
    }

    @Override
    public void close() {
        server.stop();
    }
}
