package dev.codeloop.shared.base.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The files that a commit has below a project's root, with those of its submodules. */
public final class CommitTree {
    /** The project's repository, or a submodule's. */
    private record Source(Path workTree, GitFolder folder, String commit) {}

    private record Blob(Source source, GitReader.Entry entry) {}

    private static final String LFS_POINTER = "version https://git-lfs.github.com/spec/";

    private final Path root;
    private final Environment environment;
    private final Map<String, Blob> blobs = new HashMap<>();
    private final SortedMap<String, String> files = new TreeMap<>();
    private final Map<String, String> submodules = new HashMap<>();

    /** For each file that {@link #fetch} was asked for, whether a checkout converts it. */
    private final Map<String, Boolean> converted = new ConcurrentHashMap<>();

    /** The keys of the files that git reported as changed, so that git is not asked about them again. */
    private final Set<String> differing = ConcurrentHashMap.newKeySet();

    private CommitTree(Path root, Environment environment) {
        this.root = root;
        this.environment = environment;
    }

    /**
     * @param commit null for a tree with no file
     * @throws Problem if it cannot be read
     */
    public static CommitTree read(Path root, Environment environment, @Nullable String commit) {
        var tree = new CommitTree(root, environment);
        if (commit == null) return tree;
        try (var git = GitRepository.open(root, environment)
                .orElseThrow(
                        () -> GitRepository.unreadable(nameOf(commit), "the repository is gone", "restore .git"))) {
            tree.add(git, commit, "");
        }
        return tree;
    }

    private void add(GitRepository git, String commit, String prefix) {
        var source = new Source(git.workTree(), git.folder(), commit);
        var hint = "run `git %sfetch origin %s`"
                .formatted(prefix.isEmpty() ? "" : "-C " + ShellWords.join(List.of(prefix)) + " ", commit);
        var what = nameOf(commit) + (prefix.isEmpty() ? "" : " of the submodule " + prefix);
        for (var entry : git.read(what, hint, reader -> reader.files(commit, git.prefix()))) {
            if (!entry.path().startsWith(git.prefix())) continue;
            var path = prefix + entry.path().substring(git.prefix().length());
            if (entry.isSubmodule()) {
                submodules.put(path, entry.id());
                addSubmodule(git, entry, path + "/");
            } else if (!OwnPaths.isState(path)) {
                blobs.put(path, new Blob(source, entry));
                files.put(path, entry.fingerprint());
            }
        }
    }

    /**
     * Adds a submodule's files. A removed submodule is read from {@code .git/modules}. One that was never checked out
     * is skipped, since none of its files could have run here.
     */
    private void addSubmodule(GitRepository parent, GitReader.Entry entry, String prefix) {
        var workTree = parent.workTree().resolve(entry.path());
        var checkedOut = GitFolder.of(workTree);
        var folder = checkedOut.orElseGet(
                () -> GitFolder.at(parent.folder().own().resolve("modules").resolve(entry.path())));
        try (var git = new GitRepository(workTree, folder, workTree, environment)) {
            if (checkedOut.isPresent() || hasLocally(git, reader -> reader.parents(entry.id())))
                add(git, entry.id(), prefix);
        }
    }

    private static boolean hasLocally(GitRepository git, GitRepository.Query<?> query) {
        try {
            if (git.jgit().isEmpty()) return false;
            query.run(git.jgit().get());
            return true;
        } catch (IOException missing) {
            return false;
        }
    }

    /**
     * Each file's fingerprint in the commit, by path. An unchanged working file can still have another fingerprint: see
     * {@link #unchangedAmong}.
     */
    public SortedMap<String, String> files() {
        return Collections.unmodifiableSortedMap(files);
    }

    /** The commit of each submodule, by the submodule's path. */
    public Map<String, String> submodules() {
        return Collections.unmodifiableMap(submodules);
    }

    public boolean isLink(String path) {
        return blob(path).entry.isLink();
    }

    /**
     * Returns the files that git considers unchanged although their fingerprints differ from the commit's. The cause
     * can be line endings, a filter, another hash function, or {@code core.filemode=false}.
     *
     * @param fingerprints of working files that the commit has too
     */
    public Set<String> unchangedAmong(Map<String, String> fingerprints) {
        var unchanged = new HashSet<String>();
        if (fingerprints.isEmpty()) return unchanged;
        var matches = new KnownMatches(root);
        forEachRepository(fingerprints.keySet(), (git, paths) -> {
            boolean modeCounts = !Environment.WINDOWS && git.config().getBoolean("core", "filemode", true);
            var candidates = new HashMap<String, String>();
            var keys = new HashMap<String, String>();
            for (var path : paths) {
                var entry = blob(path).entry;
                var now = requireNonNull(fingerprints.get(path));
                if (modeCounts && Fingerprints.isExecutable(now) != Fingerprints.isExecutable(entry.fingerprint()))
                    continue;
                var key = KnownMatches.key(path, Fingerprints.blobId(now), entry.id());
                if (Fingerprints.blobId(now).equals(entry.id()) || matches.contains(key)) unchanged.add(path);
                else if (!differing.contains(key)) {
                    candidates.put(entry.path(), entry.id());
                    keys.put(path, key);
                }
            }
            var same = new Conversions(git).storedAs(candidates);
            keys.forEach((path, key) -> {
                if (!same.contains(blob(path).entry.path())) differing.add(key);
            });
            // Git read the file later than the scan did, so its answer counts only if the file is still as it was.
            keys.keySet()
                    .removeIf(path -> !same.contains(blob(path).entry.path())
                            || !Fingerprints.read(root.resolve(path))
                                    .equals(Optional.ofNullable(fingerprints.get(path))));
            unchanged.addAll(keys.keySet());
            matches.add(keys.values());
        });
        return unchanged;
    }

    /**
     * Makes sure that the content of these files is available locally. A partial clone fetches it, as it would for
     * {@code git diff}.
     *
     * @throws Problem if a file cannot be fetched
     */
    public void fetch(Collection<String> wanted) {
        forEachRepository(
                wanted.stream().filter(path -> !converted.containsKey(path)).toList(), (git, paths) -> {
                    var missing = paths.stream()
                            .filter(path -> git.jgit().isPresent()
                                    && !hasLocally(
                                            git,
                                            reader ->
                                                    reader.size(blob(path).entry.id())))
                            .toList();
                    if (missing.size() > 1) fetchAllAtOnce(git, blob(missing.get(0)).source.commit);
                    for (var path : missing) size(git, path);
                    var special = new Conversions(git)
                            .converted(paths.stream()
                                    .map(path -> blob(path).entry.path())
                                    .toList());
                    paths.forEach(path -> converted.put(
                            path, special.contains(blob(path).entry.path())));
                });
    }

    private static void fetchAllAtOnce(GitRepository git, String commit) {
        try {
            git.program()
                    .text(
                            "diff-index",
                            "--shortstat",
                            commit,
                            "--",
                            git.prefix().isEmpty() ? "." : git.prefix());
        } catch (IOException failed) {
            // The caller then reads each file in turn, and reports the first that is missing.
        }
    }

    /**
     * The file's content as a checkout would write it. A file in Git LFS is returned as its pointer, as in {@code git
     * diff}.
     *
     * @return empty if it is too large to read whole
     * @throws Problem if it cannot be read
     */
    public Optional<byte[]> content(String path) {
        try (var git = open(blob(path).source)) {
            if (size(git, path) > TextFiles.WHOLE_FILE_LIMIT) return Optional.empty();
            var stored = git.read(nameOf(blob(path), path), hint(git, path), reader -> {
                var out = new ByteArrayOutputStream();
                reader.copy(blob(path).entry.id(), out);
                return out.toByteArray();
            });
            if (!converted.getOrDefault(path, false) || new String(stored, ISO_8859_1).startsWith(LFS_POINTER))
                return Optional.of(stored);
            var out = new ByteArrayOutputStream();
            convert(git, path, out);
            return Optional.of(out.toByteArray());
        }
    }

    /**
     * Writes the file as a checkout would, whatever its size.
     *
     * @throws Problem if it cannot be read
     */
    public void checkOut(String path, Path target) throws IOException {
        fetch(List.of(path));
        try (var git = open(blob(path).source);
                var out = Files.newOutputStream(target)) {
            if (converted.getOrDefault(path, false)) {
                convert(git, path, out);
                return;
            }
            size(git, path);
            var jgit = git.jgit();
            (jgit.isPresent() ? jgit.get() : new GitProgramReader(git.program()))
                    .copy(blob(path).entry.id(), out);
        }
    }

    private void convert(GitRepository git, String path, OutputStream out) {
        var blob = blob(path);
        try {
            git.program().run(null, out, "cat-file", "--filters", "--path=" + blob.entry.path(), blob.entry.id());
        } catch (IOException e) {
            throw GitRepository.unreadable(
                    nameOf(blob, path),
                    String.valueOf(e.getMessage()),
                    "make the file's filter work; for Git LFS, run `git lfs fetch origin " + blob.source.commit + "`");
        }
    }

    private long size(GitRepository git, String path) {
        return git.read(
                nameOf(blob(path), path),
                hint(git, path),
                reader -> reader.size(blob(path).entry.id()));
    }

    private String hint(GitRepository git, String path) {
        var place = git.workTree().equals(root) ? "" : " in " + git.workTree();
        boolean partial = git.config().getString("extensions", null, "partialclone") != null
                || git.remotes().stream()
                        .anyMatch(remote -> git.config().getBoolean("remote", remote, "promisor", false));
        return partial
                ? "with access to this partial clone's remote, run `git diff --stat %1$.10s` and `git cat-file -e %2$s`%3$s, which fetch what is missing"
                        .formatted(blob(path).source.commit, blob(path).entry.id(), place)
                : "run `git fsck`" + place + ", and restore what it reports with `git fetch --refetch`";
    }

    private void forEachRepository(Collection<String> paths, BiConsumer<GitRepository, List<String>> action) {
        paths.stream().collect(groupingBy(path -> blob(path).source)).forEach((source, own) -> {
            try (var git = open(source)) {
                action.accept(git, own);
            }
        });
    }

    private GitRepository open(Source source) {
        return new GitRepository(
                source.workTree, source.folder, root.startsWith(source.workTree) ? root : source.workTree, environment);
    }

    private Blob blob(String path) {
        return requireNonNull(blobs.get(path), path);
    }

    private static String nameOf(String commit) {
        return "the commit %.10s".formatted(commit);
    }

    private static String nameOf(Blob blob, String path) {
        return path + " in " + nameOf(blob.source.commit);
    }
}
