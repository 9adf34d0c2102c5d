package dev.codeloop.shared.engine.workspace;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.CommitTree;
import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.LocalHistory;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.JsonFiles;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.evidence.project.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Stores the tree that each agent session began with. The trees are kept in the user's state folder, out of reach of
 * git and {@code git clean}.
 */
public final class SessionBases {
    /** The environment variable that selects a session's base. By default the latest session's is used. */
    public static final String VARIABLE = "CODELOOP_SESSION";

    /** The environment variable that overrides the user's state folder. */
    public static final String HOME_VARIABLE = "CODELOOP_STATE_DIR";

    public static final Duration LIFETIME = Duration.ofDays(7);
    private static final long BYTE_LIMIT = 256L << 20;

    /**
     * @param dirty the fingerprint of each file that differed from the commit; empty for one that was deleted
     * @param links those of the dirty files that were symbolic links; absent in format 1
     * @param leftOut the topmost paths that were not checked out; absent in format 1
     */
    private record Start(
            String session,
            Instant at,
            @Nullable String commit,
            Map<String, String> dirty,
            @Nullable Set<String> links,
            @Nullable Set<String> leftOut) {
        boolean hadCheckedOut(String path) {
            return leftOut != null && PathNames.withParents(path).noneMatch(leftOut::contains);
        }
    }

    private final Project project;
    private final Environment environment;
    private final Path folder;

    public SessionBases(Project project, Environment environment) {
        this.project = project;
        this.environment = environment;
        this.folder = home(environment)
                .resolve(Digests.sha256(project.root().toString()).substring(0, 24));
    }

    /**
     * The folder of all sessions. It ignores {@code XDG_STATE_HOME}, which some hosts pass to hooks but not to MCP
     * servers; the two must use the same folder.
     */
    public static Path home(Environment environment) {
        return environment
                .get(HOME_VARIABLE)
                .map(Path::of)
                .orElseGet(() -> {
                    var user = Path.of(environment
                            .get(Environment.WINDOWS ? "USERPROFILE" : "HOME")
                            .orElse(System.getProperty("user.home")));
                    return user.resolve(Environment.WINDOWS ? "AppData/Local/codeloop" : ".local/state/codeloop");
                })
                .resolve("sessions");
    }

    /**
     * Records the tree as the session's base. A session that already has a base keeps it, and becomes the latest
     * session.
     */
    public void start(String session, TreeSnapshot tree) {
        var sessionFolder = folderOf(session);
        try {
            forgetExpired();
            if (read(sessionFolder).isPresent()) {
                Files.setLastModifiedTime(record(sessionFolder), FileTime.from(Instant.now()));
                return;
            }
            Files.createDirectories(sessionFolder);
            if (!Environment.WINDOWS)
                Files.setPosixFilePermissions(sessionFolder, PosixFilePermissions.fromString("rwx------"));
            var commit = GitRepository.ask(project.root(), environment, GitRepository::head)
                    .orElse(null);
            var dirty = saveUncommitted(sessionFolder, tree, commit);
            var links = tree.links().stream().filter(dirty::containsKey).collect(toSet());
            JsonFiles.write(
                    record(sessionFolder), new Start(session, Instant.now(), commit, dirty, links, leftOut(tree)));
        } catch (IOException e) {
            throw Problem.io("record the session's base in", sessionFolder, e);
        }
    }

    public boolean has(String session) {
        return read(folderOf(session)).isPresent();
    }

    private Set<String> leftOut(TreeSnapshot tree) {
        var topmost = new TreeSet<String>();
        for (var path : tree.notCheckedOut().keySet()) {
            if (!tree.isLeftOut(path)) continue;
            var top = path;
            while (!Files.exists(project.root().resolve(PathNames.parent(top)))) top = PathNames.parent(top);
            topmost.add(top);
        }
        return topmost;
    }

    /**
     * Saves copies of the uncommitted files. Tests go first, so that they are saved even if the size limit is reached.
     */
    private Map<String, String> saveUncommitted(Path sessionFolder, TreeSnapshot tree, @Nullable String commit)
            throws IOException {
        var committed =
                BaseTree.ofCommit(new Base(commit, "HEAD"), CommitTree.read(project.root(), environment, commit));
        var dirty = new TreeMap<String, String>();
        var paths = committed.changesIn(tree).stream()
                .map(FileChange::path)
                .sorted(Comparator.comparing((String path) -> !FileRoles.isTestCode(path))
                        .thenComparing(path -> !FileRoles.isSource(path)))
                .toList();
        long bytes = 0;
        for (var path : paths) {
            dirty.put(path, tree.files().getOrDefault(path, ""));
            var file = project.root().resolve(path);
            if (Files.isSymbolicLink(file))
                Files.writeString(
                        content(sessionFolder, path),
                        Files.readSymbolicLink(file).toString());
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || !Files.isReadable(file)) continue;
            long size = Files.size(file);
            if (size > TextFiles.WHOLE_FILE_LIMIT || bytes + size > BYTE_LIMIT) continue;
            bytes += size;
            Files.write(content(sessionFolder, path), Files.readAllBytes(file));
        }
        return dirty;
    }

    /**
     * The current session's base; empty if no session has begun here.
     *
     * @param commits reads a commit's files; it is given null if there is no commit
     * @throws Problem if a session has begun and its base cannot be read
     */
    public Optional<BaseTree> base(Function<@Nullable String, CommitTree> commits) {
        return environment
                .get(VARIABLE)
                .map(this::folderOf)
                .or(() -> children(folder).stream()
                        .filter(sessionFolder -> Files.exists(record(sessionFolder)))
                        .max(Comparator.comparing(SessionBases::lastUse)))
                .filter(sessionFolder -> Files.exists(record(sessionFolder)) && !isExpired(sessionFolder))
                .map(sessionFolder -> {
                    var start = read(sessionFolder)
                            .orElseThrow(() -> unreadable("its record is damaged", "delete " + sessionFolder));
                    try {
                        return base(sessionFolder, start, commits);
                    } catch (Problem problem) {
                        throw unreadable(
                                problem.message(),
                                problem.hint() + "; if the repository was replaced on purpose, delete "
                                        + sessionFolder);
                    }
                });
    }

    private static Problem unreadable(String cause, String remedy) {
        return new Problem(
                Problem.Code.UNREADABLE_BASE,
                "the tree that the agent's session began with cannot be read: " + cause,
                remedy);
    }

    private BaseTree base(Path sessionFolder, Start start, Function<@Nullable String, CommitTree> commits) {
        var root = project.root();
        var atStart = commits.apply(start.commit);
        var commit = GitRepository.ask(
                        root, environment, git -> LocalHistory.newestForeignCommit(git, start.commit, start.at))
                .orElse(null);
        boolean moved = !Objects.equals(commit, start.commit);
        var committed = commits.apply(commit);
        var files = new TreeMap<>(committed.files());
        var kept = new HashMap<String, BaseTree.Uncommitted>();
        start.dirty.forEach((path, fingerprint) -> {
            // After a pull or a checkout, an uncommitted file counts only if git carried it over.
            boolean carriedOver =
                    Objects.equals(files.get(path), atStart.files().get(path))
                            && Files.exists(root.resolve(path)) != fingerprint.isEmpty();
            if (moved && !carriedOver) return;
            if (fingerprint.isEmpty()) files.remove(path);
            else files.put(path, fingerprint);
            kept.put(
                    path,
                    new BaseTree.Uncommitted(
                            content(sessionFolder, path), start.links != null && start.links.contains(path)));
        });
        var reason = moved
                ? "the commit that a pull or a checkout brought during the agent's session"
                : "the tree when the agent's session began";
        return new BaseTree(
                new Base(commit, reason),
                committed,
                files,
                kept,
                path -> atStart.files().containsKey(path) && start.hadCheckedOut(path));
    }

    private void forgetExpired() {
        for (var ofProject : children(home(environment))) {
            children(ofProject).stream().filter(SessionBases::isExpired).forEach(Scratch::delete);
            if (!ofProject.equals(folder)) ofProject.toFile().delete();
        }
    }

    private Path folderOf(String session) {
        return folder.resolve(Digests.sha256(session).substring(0, 24));
    }

    private static Path record(Path sessionFolder) {
        return sessionFolder.resolve("start.json");
    }

    private static Path content(Path sessionFolder, String path) {
        return sessionFolder.resolve(Digests.sha256(path));
    }

    private static Optional<Start> read(Path sessionFolder) {
        return JsonFiles.read(record(sessionFolder), Start.class);
    }

    private static Instant lastUse(Path sessionFolder) {
        return Instant.ofEpochMilli((Files.exists(record(sessionFolder)) ? record(sessionFolder) : sessionFolder)
                .toFile()
                .lastModified());
    }

    private static boolean isExpired(Path sessionFolder) {
        return lastUse(sessionFolder).plus(LIFETIME).isBefore(Instant.now());
    }

    private static List<Path> children(Path parent) {
        var listed = parent.toFile().listFiles(File::isDirectory);
        return listed == null ? List.of() : Stream.of(listed).map(File::toPath).toList();
    }
}
