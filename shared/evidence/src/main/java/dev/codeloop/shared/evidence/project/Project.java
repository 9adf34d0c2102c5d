package dev.codeloop.shared.evidence.project;

import dev.codeloop.shared.base.git.GitFolder;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's folder and its configuration. Two are equal if they have the same root. */
public final class Project {
    /** How to recognise the root of a build. The stacks implement it. */
    public interface Layout {
        boolean hasBuildFile(Path directory);

        boolean includes(Path workspace, Path member);
    }

    private final Path root;
    private final boolean cachesConfig;
    private volatile @Nullable Config config;

    /** @param root absolute, with symbolic links resolved, as tools print it */
    public Project(Path root) {
        this(root, false);
    }

    private Project(Path root, boolean cachesConfig) {
        this.root = root;
        this.cachesConfig = cachesConfig;
    }

    public static Project at(Path directory) {
        try {
            if (Files.isDirectory(directory)) return new Project(directory.toRealPath());
        } catch (IOException e) {
            throw Problem.io("open", directory, e);
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                directory + (Files.exists(directory) ? " is not a directory" : " does not exist"),
                "name the project's root directory");
    }

    /**
     * Finds the project that contains a directory. Its root is the nearest ancestor with a configuration; else the
     * nearest with a build file, or the workspace that includes it; else the git root; else the directory itself. A
     * build file above the git root belongs to another project, and so does a configuration above a linked worktree.
     */
    public static Project around(Path directory, Layout layout) {
        var start = at(directory).root;
        var ancestors = Stream.iterate(start, Objects::nonNull, Path::getParent).toList();
        var gitRoot = GitRepository.workTreeAround(start);
        var withinGit =
                ancestors.stream().filter(path -> gitRoot.map(path::startsWith).orElse(true));
        var worktree = ancestors.stream().filter(GitFolder::isLinkedWorktree).findFirst();
        return new Project(ancestors.stream()
                .filter(path -> worktree.map(path::startsWith).orElse(true))
                .filter(path -> Files.isRegularFile(path.resolve(Config.PATH)))
                .findFirst()
                .or(() -> withinGit
                        .filter(layout::hasBuildFile)
                        .reduce((inner, outer) -> layout.includes(outer, inner) ? outer : inner))
                .or(() -> gitRoot)
                .orElse(start));
    }

    public Path root() {
        return root;
    }

    /** A copy that caches its configuration, so that one operation sees the same settings throughout. */
    public Project readingConfigOnce() {
        return new Project(root, true);
    }

    /**
     * Reads the file on each call, since it may be edited while a server runs. {@link #readingConfigOnce} caches it.
     */
    public Config config() {
        var known = config;
        if (known != null) return known;
        var read = readConfig();
        if (cachesConfig) config = read;
        return read;
    }

    private Config readConfig() {
        var config = settingsText(Config.PATH)
                .map(text -> Config.parse(text, Config.PATH))
                .orElse(Config.DEFAULTS);
        var bounds = config.gateCheck() == null ? null : config.gateCheck().metrics();
        if (bounds == null) return config;
        bounds.forEach((name, bound) -> bound.mistake().ifPresent(mistake -> {
            throw configMistake(
                    "/gate_check/metrics/" + name.replace("~", "~0").replace("/", "~1"),
                    mistake,
                    "set min, max, max_regression or max_regression_percent");
        }));
        return config;
    }

    /** A configuration error found after parsing. Its message gives the line of the value at the JSON pointer. */
    public Problem configMistake(String pointer, String message, String hint) {
        return mistake(Config.PATH, pointer, message, hint);
    }

    /** Like {@link #configMistake}, for any JSON file of the project. */
    public Problem mistake(String path, String pointer, String message, String hint) {
        var place = settingsText(path)
                .map(text -> JsonInput.placeOf(text, path, pointer))
                .orElse(path);
        return new Problem(Problem.Code.BAD_CONFIG, place + ": " + message, hint);
    }

    /** Whether a path that a user wrote is valid and inside the root. */
    public boolean contains(String path) {
        try {
            return root.resolve(path).normalize().startsWith(root);
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** @throws Problem if the file is there but cannot be read */
    public Optional<String> settingsText(String path) {
        var file = root.resolve(path);
        try {
            return Files.exists(file, LinkOption.NOFOLLOW_LINKS) ? Optional.of(TextFiles.read(file)) : Optional.empty();
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Project that && root.equals(that.root);
    }

    @Override
    public int hashCode() {
        return root.hashCode();
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
