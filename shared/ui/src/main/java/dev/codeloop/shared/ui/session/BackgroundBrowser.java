package dev.codeloop.shared.ui.session;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.job.Deadline;
import dev.codeloop.shared.base.job.Outcome;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.browser.Browsers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The client of {@link BrowserServer}. It starts the project's server if none is running. */
public record BackgroundBrowser(Project project, Environment environment, Cancellation cancellation) {
    private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration CALL_TIMEOUT = Duration.ofMinutes(15);

    /** @throws Problem if the request cannot be handled; an action that fails is an ordinary response */
    public BrowserResponse send(BrowserRequest request) {
        var folder = BrowserProtocol.folder(project);
        var job = BrowserProtocol.job(folder);
        if (request.kind() == BrowserRequest.Kind.QUIT && !job.isRunning()) return BrowserResponse.ofFile(null);
        if (request.kind() != BrowserRequest.Kind.QUIT
                && project.config().apps() == null
                && Browsers.find(project, environment).isEmpty())
            throw new Problem(Problem.Code.UI_UNAVAILABLE, "no browser was found", Browsers.FIX);
        var outcome = job.ask(
                () -> BrowserProtocol.address(folder).flatMap(address -> ask(address, request)),
                log -> Detached.start(
                        BrowserServer.class, List.of(project.root().toString()), environment, log),
                Deadline.after(START_TIMEOUT, cancellation));
        if (outcome instanceof Outcome.Finished<BrowserResponse> finished) return finished.result();
        throw outcome instanceof Outcome.Cancelled ? cancelled() : serverFailure("did not start");
    }

    /**
     * Empty only if the server refused the connection. A request that it accepted is never retried, since a click may
     * have happened.
     */
    private Optional<BrowserResponse> ask(BrowserProtocol.Address address, BrowserRequest request) {
        try (var socket = new Socket()) {
            try {
                socket.connect(new InetSocketAddress(BrowserProtocol.loopback(), address.port()), 2000);
            } catch (IOException notYet) {
                return Optional.empty();
            }
            cancellation.onCancel(() -> closeQuietly(socket));
            socket.setSoTimeout((int) CALL_TIMEOUT.toMillis());
            BrowserProtocol.send(socket, new BrowserProtocol.RequestMessage(address.token(), request));
            var answer = BrowserProtocol.receive(socket, BrowserProtocol.ResponseMessage.class)
                    .orElseThrow(() -> serverFailure("ended during the call"));
            if (answer.reply() != null) return Optional.of(answer.reply());
            throw new Problem(
                    requireNonNullElse(answer.code(), Problem.Code.UI_UNAVAILABLE), answer.message(), answer.hint());
        } catch (IOException e) {
            throw cancellation.isCancelled() ? cancelled() : serverFailure("ended during the call");
        }
    }

    private static void closeQuietly(Socket socket) {
        try {
            socket.close();
        } catch (IOException closed) {
            // It was closed already.
        }
    }

    private static Problem serverFailure(String how) {
        return new Problem(
                Problem.Code.UI_UNAVAILABLE,
                "the background browser " + how,
                "call again, which starts a new one; .codeloop/state/browser/browser.log may say why");
    }

    private static Problem cancelled() {
        return new Problem(Problem.Code.CANCELLED, "the call was cancelled", "call again");
    }
}
