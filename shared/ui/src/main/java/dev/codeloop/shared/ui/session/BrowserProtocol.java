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

/** What passes between a caller and the background process: one line of JSON each way. */
final class BrowserProtocol {
    /** {@code browser.json}, which only its owner can read. The token is all that admits a caller. */
    record Address(int port, String token, long pid) {}

    record Question(String token, BrowserRequest errand) {}

    record Answer(@Nullable BrowserResponse reply, Problem.@Nullable Code code, String message, String hint) {}

    private BrowserProtocol() {}

    /** Only the owner may enter it, which covers the token and the pictures alike. */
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
