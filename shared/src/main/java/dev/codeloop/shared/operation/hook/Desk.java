package dev.codeloop.shared.operation.hook;

import dev.codeloop.shared.json.JsonFiles;
import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.process.Environment;
import dev.codeloop.shared.process.Scratch;
import dev.codeloop.shared.project.Project;
import dev.codeloop.shared.project.change.Sessions;
import dev.codeloop.shared.text.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;

/** The files that one session's hooks share. They lie in the user's own folder, where {@code git clean} cannot reset a count. */
record Desk(Path folder) {

    static Desk of(Project project, String session, Environment environment) {
        var name = Digests.sha256(project.root() + "\n" + session).substring(0, 24);
        return new Desk(
                Sessions.home(environment).resolveSibling("hooks").resolve(name).toAbsolutePath());
    }

    /** The path of a file that is about to be written. */
    Path file(String name) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                if (!Environment.WINDOWS)
                    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
            return folder.resolve(name);
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    /** Empty if the file is missing or damaged. */
    <T> Optional<T> read(String name, Class<T> type) {
        return JsonFiles.read(folder.resolve(name), type);
    }

    void write(String name, Object content) {
        JsonFiles.write(file(name), content);
    }

    void delete(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw Problem.io("delete", folder.resolve(name), e);
        }
    }

    void clearOldOnes() {
        var others = folder.toFile()
                .getParentFile()
                .listFiles(other -> other.lastModified()
                        < Instant.now().minus(Sessions.LIFETIME).toEpochMilli());
        if (others != null) Stream.of(others).map(File::toPath).forEach(Scratch::delete);
    }
}
