package dev.codeloop.dashboard;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.BackgroundProcess;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.evidence.html.SuiteResults;
import dev.codeloop.shared.evidence.project.Project;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A read-only dashboard behind a token, on its own port, and the {@code cloudflared} tunnel to it. */
public final class Share implements AutoCloseable {
    /** Excludes {@code api.trycloudflare.com}, which cloudflared prints in its errors and which is not a tunnel. */
    private static final Pattern TUNNEL = Pattern.compile("https://(?!api\\.)[a-z0-9-]+\\.trycloudflare\\.com");

    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final String token = UUID.randomUUID().toString().replace("-", "");
    private final Scratch scratch = Scratch.create();
    private final Dashboard dashboard;
    private final BackgroundProcess tunnel;

    private Share(Project project, SuiteResults.Source suites, Environment environment) {
        this.dashboard = Dashboard.start(project, suites, 0, new Guard(token));
        this.tunnel = BackgroundProcess.start(
                Command.of(scratch.path(), "cloudflared", "tunnel", "--no-autoupdate", "--url", dashboard.url()),
                environment,
                scratch.path().resolve("tunnel.log"));
    }

    /** @throws Problem if cloudflared is missing, or opens no tunnel */
    public static Share start(
            Project project, SuiteResults.Source suites, Environment environment, Cancellation cancellation) {
        if (environment.find("cloudflared").isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "--share needs cloudflared, which is not on PATH",
                    "install it, or pass on a file from `codeloop report --format html`");
        var share = new Share(project, suites, environment);
        share.tunnel.await(() -> share.address().isPresent() || cancellation.isCancelled(), TIMEOUT);
        if (share.address().isPresent()) return share;
        try (share) {
            throw new Problem(
                    Problem.Code.REMOTE_ERROR,
                    "cloudflared opened no tunnel" + share.tunnel.outputTail(),
                    "check the network, and try again");
        }
    }

    private Optional<String> address() {
        return TUNNEL.matcher(tunnel.output()).results().map(MatchResult::group).findFirst();
    }

    public String link() {
        return address().orElseThrow() + "/?token=" + token;
    }

    public boolean isOpen() {
        return tunnel.isAlive();
    }

    @Override
    public void close() {
        try (scratch;
                dashboard) {
            tunnel.close();
        }
    }
}
