package dev.codeloop.shared.ui.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.flow.ActionFailed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.UUID;

/**
 * The process that keeps a project's browser and apps open between calls. It serves one call at a time, and exits when
 * idle or when the project's state folder is deleted.
 */
public final class BrowserServer {
    public static final String IDLE_VARIABLE = "CODELOOP_BROWSER_IDLE_SECONDS";

    private static final int ACCEPT_TIMEOUT_MS = 40;

    private final Path folder;
    private final BrowserSessions sessions;
    private final String token = UUID.randomUUID().toString();
    private boolean quitting;

    private BrowserServer(Path folder, BrowserSessions sessions) {
        this.folder = folder;
        this.sessions = sessions;
    }

    /** @param arguments the project's root */
    public static void main(String[] arguments) {
        var project = Project.at(Path.of(arguments[0]));
        var folder = BrowserProtocol.folder(project);
        BrowserProtocol.job(folder).serve(cancellation -> {
            var environment = Environment.system().forProject(project.root());
            var idle = Duration.ofSeconds(environment
                    .get(IDLE_VARIABLE)
                    .filter(text -> text.matches("\\d{1,6}"))
                    .map(Long::parseLong)
                    .orElse(300L));
            try (var sessions = new BrowserSessions(project, environment, folder)) {
                new BrowserServer(folder, sessions).serve(idle, cancellation);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private void serve(Duration idle, Cancellation cancellation) throws IOException {
        try (var server = new ServerSocket(0, 50, BrowserProtocol.loopback())) {
            server.setSoTimeout(ACCEPT_TIMEOUT_MS);
            Files.writeString(
                    BrowserProtocol.addressFile(folder),
                    Json.compact(new BrowserProtocol.Address(
                            server.getLocalPort(),
                            token,
                            ProcessHandle.current().pid())));
            long lastCall = System.nanoTime();
            while (!quitting
                    && !cancellation.isCancelled()
                    && System.nanoTime() - lastCall < idle.toNanos()
                    && Files.exists(BrowserProtocol.addressFile(folder))) {
                try (var socket = server.accept()) {
                    if (answer(socket)) lastCall = System.nanoTime();
                } catch (IOException noCall) {
                    sessions.receiveFrames();
                }
            }
        } finally {
            Files.deleteIfExists(BrowserProtocol.addressFile(folder));
        }
    }

    private boolean answer(Socket socket) throws IOException {
        socket.setSoTimeout(2000);
        var message = BrowserProtocol.receive(socket, BrowserProtocol.RequestMessage.class)
                .filter(asked ->
                        MessageDigest.isEqual(String.valueOf(asked.token()).getBytes(UTF_8), token.getBytes(UTF_8)));
        if (message.isEmpty()) return false;
        var request = message.get().errand();
        quitting = request.kind() == BrowserRequest.Kind.QUIT;
        BrowserProtocol.ResponseMessage answer;
        try {
            answer = new BrowserProtocol.ResponseMessage(sessions.handle(request), null, "", "");
        } catch (Problem problem) {
            answer = new BrowserProtocol.ResponseMessage(null, problem.code(), problem.message(), problem.hint());
        } catch (ActionFailed failed) {
            answer = new BrowserProtocol.ResponseMessage(
                    null, Problem.Code.UI_FAILED, failed.reason(), "see the app's log in .codeloop/state/browser/");
        }
        BrowserProtocol.send(socket, answer);
        return true;
    }
}
