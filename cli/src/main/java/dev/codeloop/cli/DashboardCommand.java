package dev.codeloop.cli;

import dev.codeloop.dashboard.Dashboard;
import dev.codeloop.dashboard.Share;
import dev.codeloop.evals.report.LatestResults;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.history.DownloadedRuns;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code codeloop dashboard}. */
@Command(name = "dashboard", description = "Browse the runs in a browser, until Ctrl-C.")
final class DashboardCommand implements Subcommand {
    record Serving(String url, @Nullable String sharedUrl) implements Versioned {}

    @Parameters(
            arity = "0..1",
            paramLabel = "DOWNLOAD",
            description = "A zip file or a folder with runs from elsewhere, in place of the project's.")
    @Nullable
    Path download;

    @Mixin
    CommonOptions common = new CommonOptions();

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The port on 127.0.0.1, or 0 for any that is free. Default: 3737.")
    int port = Dashboard.DEFAULT_PORT;

    @Option(names = "--no-open", description = "Print the address, and open no browser.")
    boolean noOpen;

    @Option(
            names = "--share",
            description = "Also serve it to anyone with a secret link, read-only, through cloudflared.")
    boolean share;

    @Override
    public ExitCode execute(Session session) {
        if (port < 0 || port > 65_535)
            throw new Problem(Problem.Code.BAD_USAGE, port + " is no port", "give one from 0 to 65535");
        try (var elsewhere = download == null
                ? null
                : DownloadedRuns.of(session.workingDirectory().resolve(download))) {
            var root = elsewhere == null
                    ? common.project
                    : elsewhere.project().root().toString();
            serve(
                    Invocation.in(session.workingDirectory(), root, session.environment())
                            .cancelledBy(session.cancellation()),
                    session);
        }
        return ExitCode.OK;
    }

    private void serve(Invocation call, Session session) {
        try (var dashboard = Dashboard.start(call.project(), LatestResults::in, port);
                var shared = share
                        ? Share.start(call.project(), LatestResults::in, call.environment(), call.cancellation())
                        : null) {
            var link = shared == null ? null : shared.link();
            session.out()
                    .println(
                            common.json
                                    ? Json.compact(new Serving(dashboard.url(), link))
                                    : "The dashboard is at " + dashboard.url()
                                            + (link == null
                                                    ? ""
                                                    : "\nAnyone with this link can read every run, logs and diffs included:\n"
                                                            + link)
                                            + "\nCtrl-C stops it.");
            if (!noOpen) Dashboard.show(dashboard.url(), session.environment());
            while (call.cancellation().pause(Duration.ofSeconds(1))) {
                if (shared != null && !shared.isOpen() && !call.cancellation().isCancelled())
                    throw new Problem(
                            Problem.Code.REMOTE_ERROR,
                            "cloudflared has ended, and the link with it",
                            "start the dashboard again for a new link");
            }
        }
    }
}
