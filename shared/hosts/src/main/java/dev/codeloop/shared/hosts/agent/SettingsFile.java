package dev.codeloop.shared.hosts.agent;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.project.Project;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/**
 * One of a host's files, as it was read. Writing keeps its encoding, its byte-order mark and its permissions.
 *
 * @param real its path with symbolic links resolved, which is always inside the project
 * @param text empty for a file that is not there
 */
record SettingsFile(Path root, Path real, boolean exists, Charset charset, String byteOrderMark, String text) {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** @throws Problem if the file cannot be read, or a link leads out of the project */
    static SettingsFile open(Project project, String path) {
        var file = project.root().resolve(path);
        try {
            var real = resolve(project, path);
            if (!Files.exists(real)) return new SettingsFile(project.root(), real, false, UTF_8, "", "");
            if (!Files.isRegularFile(real) || Files.size(real) > TextFiles.WHOLE_FILE_LIMIT)
                throw broken(path, "it is not a text file of ordinary size");
            var bytes = Files.readAllBytes(real);
            // ISO-8859-1 round-trips any bytes, so one of these always fits.
            var charset = Stream.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE, UTF_8, ISO_8859_1)
                    .filter(candidate -> roundTrips(bytes, candidate))
                    .findFirst()
                    .orElseThrow();
            var text = new String(bytes, charset);
            if (text.indexOf('\0') >= 0)
                throw broken(path, "it is not text in UTF-8, or in UTF-16 with a byte-order mark");
            var byteOrderMark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
            return new SettingsFile(
                    project.root(), real, true, charset, byteOrderMark, text.substring(byteOrderMark.length()));
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    private static boolean roundTrips(byte[] bytes, Charset charset) {
        var text = new String(bytes, charset);
        return Arrays.equals(text.getBytes(charset), bytes)
                && (!charset.name().startsWith("UTF-16") || text.startsWith(BYTE_ORDER_MARK));
    }

    private static Path resolve(Project project, String path) throws IOException {
        var real = project.root();
        for (var name : path.split("/", -1)) {
            if (Files.isRegularFile(real))
                throw broken(path, PathNames.relative(project.root(), real) + " is not a folder");
            real = real.resolve(name);
            if (!Files.exists(real, LinkOption.NOFOLLOW_LINKS)) continue;
            if (!Files.exists(real) || !real.toRealPath().startsWith(project.root())) {
                throw new Problem(
                        Problem.Code.BAD_CONFIG,
                        PathNames.relative(project.root(), real) + " is a link that leads "
                                + (Files.exists(real) ? "out of the project" : "nowhere"),
                        "replace the link, or name only other hosts; no file was changed");
            }
            real = real.toRealPath();
        }
        return real;
    }

    static Problem broken(String place, String message) {
        return new Problem(
                Problem.Code.BAD_CONFIG,
                place + ": " + message,
                "mend the file and run init again; no file was changed");
    }

    static Problem broken(String path, JacksonException cause, String kind) {
        var at = cause.getLocation();
        return broken(
                at == null || at.getLineNr() < 1
                        ? path
                        : path + ":" + at.getLineNr() + ":" + Math.max(1, at.getColumnNr()),
                kind + ": " + JsonInput.syntaxError(cause));
    }

    String path() {
        return PathNames.relative(root, real);
    }

    Optional<String> content() {
        return exists ? Optional.of(text) : Optional.empty();
    }

    /** Replaces the file atomically. With no content, deletes it and the folders that this leaves empty. */
    void write(Optional<String> content) throws IOException {
        var folder = requireNonNull(real.getParent());
        if (content.isEmpty()) {
            Files.deleteIfExists(real);
            while (!folder.equals(root) && folder.toFile().delete()) folder = requireNonNull(folder.getParent());
            return;
        }
        if (Files.exists(real) && !Files.isWritable(real)) throw new AccessDeniedException(real.toString());
        try (var scratch = Scratch.draftIn(Files.createDirectories(folder))) {
            var draft = scratch.path();
            if (Files.exists(real)) Files.copy(real, draft, StandardCopyOption.COPY_ATTRIBUTES);
            Files.write(draft, (byteOrderMark + content.get()).getBytes(charset));
            Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
