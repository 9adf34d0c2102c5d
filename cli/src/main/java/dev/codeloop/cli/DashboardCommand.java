package dev.codeloop.cli;

import static dev.codeloop.cli.CliCommand.command;

import dev.codeloop.dashboard.Dashboard;
import dev.codeloop.dashboard.Share;
import dev.codeloop.evals.report.LatestResults;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Versioned;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.history.DownloadedRuns;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** {@code codeloop dashboard}. */
final class DashboardCommand {
    record Options(
            @Positional(
                    label = "DOWNLOAD",
                    help = "A zip file or a folder with runs from elsewhere, in place of the project's.")
            @Nullable
            Path download,

            @Flag(
                    defaultValue = "" + Dashboard.DEFAULT_PORT,
                    help = "The port on 127.0.0.1, or 0 for any that is free.")
            int port,

            @Flag(help = "Print the address, and open no browser.")
            boolean noOpen,

            @Flag(help = "Also serve it to anyone with a secret link, read-only, through cloudflared.")
            boolean share) {}

    record Serving(String url, @Nullable String sharedUrl) implements Versioned {}

    private DashboardCommand() {}

    static CliCommand create() {
        return command("dashboard", "Browse the runs in a browser, until Ctrl-C.")
                .takes(Options.class)
                .runsOnProject(DashboardCommand::run);
    }

    private static ExitCode run(ParsedCommand parsed) {
        var options = parsed.options(Options.class);
        var process = parsed.process();
        if (options.port() < 0 || options.port() > 65_535)
            throw new Problem(Problem.Code.BAD_USAGE, options.port() + " is no port", "give one from 0 to 65535");
        try (var download = options.download() == null
                ? null
                : DownloadedRuns.of(process.workingDirectory().resolve(options.download()))) {
            var root = download == null
                    ? parsed.options(ProjectOptions.class).project()
                    : download.project().root().toString();
            serve(
                    options,
                    Invocation.in(process.workingDirectory(), root, process.environment())
                            .cancelledBy(process.cancellation()),
                    parsed);
        }
        return ExitCode.OK;
    }

    private static void serve(Options options, Invocation call, ParsedCommand parsed) {
        var process = parsed.process();
        try (var dashboard = Dashboard.start(call.project(), LatestResults::in, options.port());
                var shared = options.share()
                        ? Share.start(call.project(), LatestResults::in, call.environment(), call.cancellation())
                        : null) {
            var link = shared == null ? null : shared.link();
            process.out()
                    .println(
                            parsed.wantsJson()
                                    ? Json.compact(new Serving(dashboard.url(), link))
                                    : "The dashboard is at " + dashboard.url()
                                            + (link == null
                                                    ? ""
                                                    : "\nAnyone with this link can read every run, logs and diffs included:\n"
                                                            + link)
                                            + "\nCtrl-C stops it.");
            if (!options.noOpen()) Dashboard.show(dashboard.url(), process.environment());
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
