package dev.codeloop.shared.hosts.hook;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.project.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files that one session's hooks share. They are in the user's state folder, so that {@code git clean} cannot reset
 * the count of rounds.
 */
public record HookSessionStore(Path folder) {

    public static HookSessionStore of(Project project, String session, Environment environment) {
        var name = Digests.sha256(project.root() + "\n" + session).substring(0, 24);
        return new HookSessionStore(SessionBases.home(environment)
                .resolveSibling("hooks")
                .resolve(name)
                .toAbsolutePath());
    }

    /** Only its owner can read it. */
    public void createFolder() {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (!Environment.WINDOWS)
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }

        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    /** Empty if the file is missing or damaged. */
    public <T> Optional<T> read(String name, Class<T> type) {
        return JsonFiles.read(folder.resolve(name), type);
    }

    public void write(String name, Object content) {
        createFolder();
        JsonFiles.write(folder.resolve(name), content);
    }

    public void delete(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw Problem.io("delete", folder.resolve(name), e);
        }
    }

    public void deleteExpiredSessions() {
        var others = folder.toFile()
                .getParentFile()
                .listFiles(other -> other.lastModified()
                        < Instant.now().minus(SessionBases.LIFETIME).toEpochMilli());
        if (others != null) Stream.of(others).map(File::toPath).forEach(Scratch::delete);
    }
}
