package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.util.FS;
import org.jspecify.annotations.Nullable;

/**
 * A read-only view of the repository that contains a directory. It uses JGit, and falls back to the installed git. If
 * both fail, it throws a {@link Problem} with the code {@code UNREADABLE_BASE}; it never returns an empty result.
 */
public final class GitRepository implements AutoCloseable {
    interface Query<T> {
        T run(GitReader reader) throws IOException;
    }

    private final Path workTree;
    private final GitFolder folder;
    private final String prefix;
    private final GitProgram program;
    private final @Nullable JGitReader jgit;
    private @Nullable Config config;

    GitRepository(Path workTree, GitFolder folder, Path directory, Environment environment) {
        this.workTree = workTree;
        this.folder = folder;
        var relative = PathNames.relative(workTree, directory);
        this.prefix = relative.isEmpty() ? "" : relative + "/";
        this.program = new GitProgram(workTree, environment);
        this.jgit = JGitReader.open(workTree, folder).orElse(null);
    }

    /** The nearest directory, from this one up, that has a {@code .git}. */
    public static Optional<Path> workTreeAround(Path directory) {
        return Stream.iterate(directory, Objects::nonNull, Path::getParent)
                .filter(ancestor -> Files.exists(ancestor.resolve(".git")))
                .findFirst();
    }

    /**
     * Empty outside git.
     *
     * @param environment for git, and for the filters and credential helpers that it starts
     */
    public static Optional<GitRepository> open(Path directory, Environment environment) {
        return workTreeAround(directory)
                .flatMap(workTree -> GitFolder.of(workTree)
                        .map(folder -> new GitRepository(workTree, folder, directory, environment)));
    }

    /** Opens the repository, runs the query and closes it. Empty outside git. */
    public static <T> Optional<T> ask(
            Path directory, Environment environment, Function<GitRepository, Optional<T>> query) {
        return open(directory, environment).flatMap(found -> {
            try (found) {
                return query.apply(found);
            }
        });
    }

    /** Like {@link #ask}, but empty if the repository cannot be read. For optional details, such as a branch's name. */
    public static <T> Optional<T> peek(
            Path directory, Environment environment, Function<GitRepository, Optional<T>> query) {
        try {
            return ask(directory, environment, query);
        } catch (Problem unreadable) {
            return Optional.empty();
        }
    }

    /** @param what is being read, for the message */
    <T> T read(String what, Query<T> query) {
        return read(
                what,
                "run `git fsck` in " + workTree + ", and restore what it reports with `git fetch --refetch`",
                query);
    }

    <T> T read(String what, String hint, Query<T> query) {
        if (jgit != null) {
            try {
                return query.run(jgit);
            } catch (IOException beyondJGit) {
                // Fall back to git, whose error message is the one that the user can look up.
            }
        }
        try {
            return query.run(new GitProgramReader(program));
        } catch (IOException e) {
            var cause = String.valueOf(e.getMessage());
            if (!(e instanceof GitProgram.Failed)
                    && program.environment().find("git").isEmpty())
                throw unreadable(
                        what,
                        (hasSha256Ids() ? "a SHA-256 repository" : "this") + " takes git, and " + cause,
                        "install git");
            throw unreadable(
                    what,
                    cause,
                    jgit != null
                            ? hint
                            : "run `git status` in " + workTree
                                    + ", and do as it says; an unknown extension takes a newer git");
        }
    }

    static Problem unreadable(String what, String cause, String hint) {
        return new Problem(Problem.Code.UNREADABLE_BASE, what + " cannot be read: " + cause, hint);
    }

    /** Empty before the first commit. */
    public Optional<String> head() {
        return ref(Constants.HEAD);
    }

    /** Empty when HEAD is detached. */
    public Optional<String> branch() {
        return symbolicTarget(Constants.HEAD).map(Repository::shortenRefName);
    }

    /** The URL of {@code origin}, or else of the first remote by name. */
    public Optional<String> remoteUrl() {
        return remotes().stream()
                .flatMap(remote -> Stream.ofNullable(config().getString("remote", remote, "url")))
                .findFirst();
    }

    /** Whether the index has this file, given by its path from the directory that was opened. */
    public boolean tracks(String path) {
        return read("the index", GitReader::index).stream()
                .anyMatch(entry -> entry.path().equals(prefix + path));
    }

    /** The remotes' names, with {@code origin} first. */
    List<String> remotes() {
        return config().getSubsections("remote").stream()
                .sorted(Comparator.comparing((String name) -> !name.equals("origin"))
                        .thenComparing(name -> name))
                .toList();
    }

    /** Throws if the ref's file is damaged, which both readers would report as a missing ref. */
    Optional<String> ref(String name) {
        var id = read(name, reader -> reader.ref(name));
        if (id.isPresent()) return id;
        var target = symbolicTarget(name);
        var file = folder.common().resolve(target.orElse(name));
        if (Files.isRegularFile(file))
            throw unreadable(
                    name, file + " holds no commit's id", "restore the branch with `git reflog` and `git update-ref`");
        return id;
    }

    Optional<String> symbolicTarget(String name) {
        return read(name, reader -> reader.symbolicTarget(name));
    }

    /** The commit that a branch, tag or revision names. */
    Optional<String> commit(String revision) {
        return read("'" + Texts.clip(revision, 100) + "'", reader -> reader.commit(revision));
    }

    /** Empty if the histories do not meet, as in a shallow clone. */
    Optional<String> mergeBase(String one, String other) {
        return one.equals(other) ? Optional.of(one) : read("the history", reader -> reader.mergeBase(one, other));
    }

    /** The names of a remote's branches that have been fetched. */
    List<String> branchesOf(String remote) {
        var prefix = Constants.R_REMOTES + remote + "/";
        return read("the branches", reader -> reader.refs(prefix)).keySet().stream()
                .map(name -> name.substring(prefix.length()))
                .toList();
    }

    /** Whether it was cloned with {@code --single-branch}. */
    boolean isSingleBranchCloneOf(String remote) {
        var specs = config().getStringList("remote", remote, "fetch");
        return specs.length > 0 && Stream.of(specs).noneMatch(spec -> spec.contains("*"));
    }

    /** The commits in {@code MERGE_HEAD}, which an unfinished merge brings in. */
    List<String> mergeHeads() {
        return TextFiles.peek(folder.own().resolve(Constants.MERGE_HEAD)).stream()
                .flatMap(String::lines)
                .toList();
    }

    boolean isShallow() {
        return Files.exists(folder.common().resolve("shallow"));
    }

    /** Parses the config file directly, since this is also used to explain why neither reader could open it. */
    boolean hasSha256Ids() {
        if (jgit != null) return false;
        try {
            var own = new Config();
            own.fromText(TextFiles.peek(folder.common().resolve("config")).orElse(""));
            return "sha256".equals(own.getString("extensions", null, "objectformat"));
        } catch (ConfigInvalidException damaged) {
            return false;
        }
    }

    Config config() {
        if (config == null) config = read("git's configuration", GitReader::config);
        return config;
    }

    /** The file that a setting such as {@code core.excludesFile} names, or else {@code ~/.config/git/NAME}. */
    Optional<Path> userConfigFile(String setting, String name) {
        var xdg = org.eclipse.jgit.util.SystemReader.getInstance().getXdgConfigDirectory(FS.DETECTED);
        return Optional.ofNullable(config().getPath(
                        "core",
                        null,
                        setting,
                        FS.DETECTED,
                        workTree.toFile(),
                        xdg == null ? null : xdg.resolve("git/" + name)));
    }

    /** Creates a repository at the same commit that shares this one's objects, for builds that run git. */
    public void createSharedClone(Path gitFolder) throws IOException {
        Files.writeString(
                Files.createDirectories(gitFolder.resolve("objects/info")).resolve("alternates"),
                folder.common().resolve("objects") + "\n");
        Files.createDirectories(gitFolder.resolve("refs"));
        Files.writeString(
                gitFolder.resolve("config"),
                hasSha256Ids()
                        ? "[core]\n\trepositoryformatversion = 1\n\tbare = false\n[extensions]\n\tobjectformat = sha256\n"
                        : "[core]\n\trepositoryformatversion = 0\n\tbare = false\n");
        Files.writeString(gitFolder.resolve("HEAD"), head().orElse("ref: refs/heads/main") + "\n");
        var tags = new StringBuilder();
        read("the tags", reader -> reader.refs(Constants.R_TAGS))
                .forEach((name, id) -> tags.append(id + " " + name + "\n"));
        Files.writeString(gitFolder.resolve("packed-refs"), tags);
        var files = new ArrayList<>(Glob.of("{index,sharedindex.*}").filesUnder(folder.own()));
        if (isShallow()) files.add(folder.common().resolve("shallow"));
        for (var file : files) Files.copy(file, gitFolder.resolve(file.getFileName()));
    }

    Path workTree() {
        return workTree;
    }

    GitFolder folder() {
        return folder;
    }

    /** The directory's path from the top of the checkout, with a trailing slash; empty at the top. */
    String prefix() {
        return prefix;
    }

    GitProgram program() {
        return program;
    }

    /** Empty for a format that only git can read. */
    Optional<JGitReader> jgit() {
        return Optional.ofNullable(jgit);
    }

    @Override
    public void close() {
        if (jgit != null) jgit.repository().close();
    }
}
