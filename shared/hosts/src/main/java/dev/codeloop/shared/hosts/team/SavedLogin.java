package dev.codeloop.shared.hosts.team;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** The token from {@code codeloop login} for one server, stored in the user's state folder. */
public final class SavedLogin {
    private final Path file;

    SavedLogin(Environment environment, String url) {
        this.file = SessionBases.home(environment)
                .resolveSibling("logins")
                .resolve(Digests.sha256(url).substring(0, 24) + ".json")
                .toAbsolutePath();
    }

    public Optional<String> token() {
        return JsonFiles.read(file, TeamApi.SignedIn.class).map(TeamApi.SignedIn::token);
    }

    public void save(TeamApi.SignedIn login) {
        try {
            var folder = Files.createDirectories(requireNonNull(file.getParent()));
            if (!Environment.WINDOWS)
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            JsonFiles.write(file, login);
            if (!Environment.WINDOWS) Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    public void forget() {
        Scratch.delete(file);
    }
}
