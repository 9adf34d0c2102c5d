package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lists the files that make up a project's tree. Submodules and nested repositories use their own ignore rules. Another
 * worktree of the same repository is a separate project, and is skipped.
 */
final class TreeScanner {
    private static final Set<PosixFilePermission> USUAL_PERMISSIONS = PosixFilePermissions.fromString("rw-r--r--");
    private static final String IN_IGNORED_FOLDERS = "**/";
    /** An ignored folder can be a data set of millions of files, so the search for harness files stays near its top. */
    private static final int IGNORED_DEPTH = 3;

    private final Path root;
    private final Environment environment;
    private final ScanMemory memory;
    private final Class<? extends BasicFileAttributes> attributeKind;
    private final Predicate<Path> outputs;
    private final Predicate<Path> isMarkedAsOutput;
    private final Glob harnessNames;
    private final Glob harnessInIgnored;
    private final List<String> harnessFolders;
    private final Map<String, Path> files = new HashMap<>();
    private final Set<String> tracked = new HashSet<>();
    private final Set<String> ignored = new HashSet<>();
    private final Set<String> links = new HashSet<>();
    private final Set<String> trackedFolders = new HashSet<>();

    private final Map<String, String> permissions = new HashMap<>();
    private final Map<String, String> notCheckedOut = new HashMap<>();
    private final List<String> excluded = new ArrayList<>();
    private final List<GitFolder> repositories = new ArrayList<>();

    TreeScanner(Path root, TreeRules rules, Environment environment, ScanMemory memory) {
        this.root = root;
        this.environment = environment;
        this.memory = memory;
        this.attributeKind = root.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? PosixFileAttributes.class
                : BasicFileAttributes.class;
        this.outputs = rules.outputMatcher();
        this.isMarkedAsOutput = rules::isMarkedAsOutput;
        this.harnessNames = rules.harnessGlob();
        this.harnessInIgnored = TreeRules.anywhere(
                rules.harness().stream().filter(glob -> glob.contains("/")).toList());
        this.harnessFolders = rules.harness().stream()
                .filter(glob -> !glob.startsWith(IN_IGNORED_FOLDERS))
                .map(PathNames::parent)
                .toList();
    }

    TreeSnapshot scan() {
        var start = Instant.now();
        var cache = new FingerprintCache(root, start, memory);
        scanFolder(root, "", enterRepository(root, ""), 0);
        var fingerprints = new ConcurrentHashMap<String, String>();
        files.entrySet().parallelStream()
                .forEach(file ->
                        cache.fingerprint(file.getValue()).ifPresent(found -> fingerprints.put(file.getKey(), found)));
        cache.save();
        var sorted = new TreeMap<>(fingerprints);
        Collections.sort(excluded);
        return new TreeSnapshot(
                sorted,
                tracked,
                ignored,
                links,
                permissions,
                notCheckedOut,
                excluded,
                start,
                TreeSnapshot.hashOf(sorted));
    }

    /**
     * Records what the repository tracks below {@code directory}, and returns the ignore rules of the folders above it.
     * If the repository cannot be read, files that are both tracked and ignored count as ignored inputs, and the gate
     * reports an unreadable base.
     */
    private IgnoreRules enterRepository(Path directory, String prefix) {
        return GitRepository.peek(directory, environment, repository -> {
                    repositories.add(repository.folder());
                    var index = Index.of(repository);
                    for (var path : index.tracked()) track(prefix + path);
                    index.notCheckedOut().forEach((path, fingerprint) -> notCheckedOut.put(prefix + path, fingerprint));
                    return rulesAbove(directory, repository);
                })
                .orElse(IgnoreRules.none(directory));
    }

    /** Empty if the repository ignores the directory itself: its rules would then hide the whole project. */
    private static Optional<IgnoreRules> rulesAbove(Path directory, GitRepository repository) {
        var current = repository.workTree();
        var rules = IgnoreRules.none(current);
        var users = repository.userConfigFile("excludesfile", "ignore");
        if (users.isPresent()) rules = rules.with(current, users.get());
        rules = rules.with(current, repository.folder().common().resolve("info/exclude"));
        while (!current.equals(directory)) {
            rules = rules.entering(current);
            current = current.resolve(directory.getName(current.getNameCount()));
            if (rules.ignores(current, true)) return Optional.empty();
        }
        return Optional.of(rules);
    }

    private void track(String path) {
        tracked.add(path);
        var folder = PathNames.parent(path);
        while (!folder.isEmpty() && trackedFolders.add(folder)) folder = PathNames.parent(folder);
    }

    /** @param ignoredDepth how many levels deep this folder is in an ignored or output folder; 0 if it is in none */
    private void scanFolder(Path folder, String prefix, IgnoreRules outer, int ignoredDepth) {
        var rules = ignoredDepth == 0 ? outer.entering(folder) : outer;
        var entries = entries(folder);
        if (entries.isEmpty() && ignoredDepth == 0 && !prefix.isEmpty()) excluded.add(PathNames.parent(prefix));
        for (var entry : entries) {
            var name = entry.getFileName().toString();
            var path = prefix + name;
            if (name.equals(".git") || isOurs(path)) continue;
            var attributes = attributes(entry);
            if (attributes == null || attributes.isOther()) continue;
            if (attributes.isDirectory()) {
                scanSubfolder(entry, path, rules, ignoredDepth);
            } else if (tracked.contains(path) || includesUntracked(entry, path, rules, ignoredDepth)) {
                addFile(path, entry, attributes);
                if (!tracked.contains(path) && (ignoredDepth > 0 || rules.ignores(entry, false))) ignored.add(path);
            } else if (ignoredDepth == 0) {
                excluded.add(path);
            }
        }
    }

    /** A project may already use a folder with one of our names. The files that it tracks there stay in the tree. */
    private boolean isOurs(String path) {
        return OwnPaths.contains(path)
                && (OwnPaths.isState(path) || !(tracked.contains(path) || trackedFolders.contains(path)));
    }

    private void addFile(String path, Path file, BasicFileAttributes attributes) {
        files.put(path, file);
        if (attributes.isSymbolicLink()) links.add(path);
        else if (attributes instanceof PosixFileAttributes posix
                && !posix.permissions().equals(USUAL_PERMISSIONS))
            permissions.put(path, PosixFilePermissions.toString(posix.permissions()));
    }

    private boolean includesUntracked(Path file, String path, IgnoreRules rules, int ignoredDepth) {
        if (ignoredDepth > 0) return ignoredDepth <= IGNORED_DEPTH && harnessInIgnored.matches(path);
        return !outputs.test(file)
                && !RunningToolFiles.matches(path)
                && (!rules.ignores(file, false) || harnessNames.matches(path));
    }

    private void scanSubfolder(Path folder, String path, IgnoreRules rules, int ignoredDepth) {
        boolean output = outputs.test(folder) || isMarkedAsOutput.test(folder);
        boolean outside = ignoredDepth > 0 || output || rules.ignores(folder, true);
        boolean isRepository = Files.exists(folder.resolve(".git"));
        if (isRepository && repositories.stream().anyMatch(repository -> repository.hasOtherWorktreeAt(folder))) return;
        if ((tracked.contains(path) || !outside) && isRepository) {
            scanFolder(folder, path + "/", enterRepository(folder, path + "/"), 0);
        } else if (!outside) {
            scanFolder(folder, path + "/", rules, 0);
        } else {
            if (ignoredDepth == 0) excluded.add(path);
            var name = PathNames.fileName(path);
            boolean searched = !output && (!name.startsWith(".") || harnessFolders.contains(name));
            int depth = searched ? ignoredDepth + 1 : IGNORED_DEPTH + 1;
            if (depth <= IGNORED_DEPTH || trackedFolders.contains(path)) scanFolder(folder, path + "/", rules, depth);
        }
    }

    private List<Path> entries(Path folder) {
        try (var listing = Files.list(folder)) {
            return listing.toList();
        } catch (IOException e) {
            if (folder.equals(root)) throw Problem.io("read", root, e);
            // A check runs as the same user, so it cannot read this folder either.
            return List.of();
        }
    }

    private @Nullable BasicFileAttributes attributes(Path entry) {
        try {
            return Files.readAttributes(entry, attributeKind, LinkOption.NOFOLLOW_LINKS);
        } catch (IOException e) {
            return null;
        }
    }
}
