package dev.codeloop.shared.ui.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.job.ProcessJob;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.LineReader;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * The protocol between {@link BackgroundBrowser} and {@link BrowserServer}: one line of JSON each way. A server of an
 * earlier release may still be running, so the field names must not change.
 */
final class BrowserProtocol {
    /** The content of {@code browser.json}, which only its owner can read. The token is the only authentication. */
    record Address(int port, String token, long pid) {}

    record RequestMessage(String token, BrowserRequest errand) {}

    record ResponseMessage(@Nullable BrowserResponse reply, Problem.@Nullable Code code, String message, String hint) {}

    private BrowserProtocol() {}

    /** Creates the folder for its owner alone, which protects both the token and the screenshots. */
    static Path folder(Project project) {
        var folder = OwnFolders.state(project).resolve("browser");
        try {
            Files.createDirectories(folder);
            if (!Environment.WINDOWS)
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            return folder;
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    static Path addressFile(Path folder) {
        return folder.resolve("browser.json");
    }

    /** The server stores no result, so the job's {@code browser.json} is free to hold the address. */
    static ProcessJob job(Path folder) {
        return new ProcessJob(folder, "browser");
    }

    static Optional<Address> address(Path folder) {
        try {
            return TextFiles.peek(addressFile(folder)).map(text -> Json.mapper().readValue(text, Address.class));
        } catch (JacksonException halfWritten) {
            return Optional.empty();
        }
    }

    static InetAddress loopback() throws IOException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }

    static void send(Socket socket, Record message) throws IOException {
        socket.getOutputStream().write((Json.compact(message) + "\n").getBytes(UTF_8));
    }

    static <T> Optional<T> receive(Socket socket, Class<T> type) throws IOException {
        var line = new LineReader(new InputStreamReader(socket.getInputStream(), UTF_8)).next();
        try {
            return Optional.ofNullable(line).map(text -> Json.mapper().readValue(text, type));
        } catch (JacksonException notOurs) {
            return Optional.empty();
        }
    }
}
