package dev.codeloop.mcp;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.workspace.Workspaces;
import dev.codeloop.shared.operations.call.Invocation;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which project a call is about. A verdict on the wrong project would be a false green, so an unclear case is
 * an error.
 */
final class ProjectResolver {
    private static final String HINT = "give project_dir as an absolute path, or start the server with --project DIR";

    private final Workspaces workspaces = new Workspaces();
    private final ServerSettings settings;
    private final @Nullable Path configured;

    /** @throws Problem if the settings name a project that is not there */
    ProjectResolver(ServerSettings settings) {
        this.settings = settings;
        this.configured = settings.project() == null
                ? null
                : in(settings.workingDirectory(), settings.project()).project().root();
    }

    /** @param workspace the URIs of the folders that the host has open; called only if they are needed */
    Invocation invocation(@Nullable String projectDir, Supplier<List<String>> workspace) {
        var named = projectDir == null || projectDir.isBlank() ? null : projectDir;
        if (named != null && new File(named).isAbsolute()) return in(settings.workingDirectory(), named);
        if (configured != null) return in(configured, Objects.requireNonNullElse(named, "."));
        var call = in(startIn(workspace.get()), named);
        var root = call.project().root();
        if (root.getParent() == null || isHome(root)) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the server was started in %s, which is not a project".formatted(root),
                    HINT);
        }
        return call;
    }

    private Invocation in(Path start, @Nullable String projectDir) {
        return Invocation.in(start, projectDir, settings.environment()).withCache(workspaces);
    }

    private Path startIn(List<String> workspace) {
        var folders = workspace.stream()
                .flatMap(uri -> folderAt(uri).stream())
                .distinct()
                .toList();
        var here = settings.workingDirectory();
        if (folders.isEmpty()
                || real(here)
                        .filter(path -> folders.stream().anyMatch(path::startsWith))
                        .isPresent()) return here;
        if (folders.size() == 1) return folders.get(0);
        var names = folders.stream().map(Path::toString).toList();
        throw new Problem(Problem.Code.BAD_USAGE, "the workspace has several folders: " + Texts.some(names, 8), HINT);
    }

    private boolean isHome(Path directory) {
        var home = settings.environment()
                .get(Environment.WINDOWS ? "USERPROFILE" : "HOME")
                .orElse(System.getProperty("user.home"));
        return real(Path.of(home)).equals(Optional.of(directory));
    }

    /** Accepts escaped and unescaped URIs, since hosts send both. Empty for a folder that is not on this machine. */
    private static Optional<Path> folderAt(String uri) {
        if (!uri.startsWith("file:")) return Optional.empty();
        return folder(() -> Path.of(URI.create(URI.create(uri).toASCIIString())))
                .or(() -> folder(() -> new File(uri.replaceFirst("^file:(//)?", "")).toPath()));
    }

    private static Optional<Path> folder(Supplier<Path> reading) {
        try {
            return real(reading.get()).filter(Files::isDirectory);
        } catch (IllegalArgumentException notAPath) {
            return Optional.empty();
        }
    }

    private static Optional<Path> real(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
