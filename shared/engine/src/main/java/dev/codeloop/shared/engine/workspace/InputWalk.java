package dev.codeloop.shared.engine.workspace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.git.GitFolder;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Stacks;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks the files outside the tree and records their {@link Stamp}s. No content is read, since there may be very many.
 */
final class InputWalk {
    /**
     * The current state of an input: one file, a whole package, or the rest of a large folder.
     *
     * @param changed when it last changed
     */
    record Seen(String stamp, Instant changed, InputKind kind, boolean group) {}

    static final int MOST_ENTRIES = 200_000;

    /** Inputs beyond this number under one starting folder are combined into one. */
    private static final int MOST_SINGLE_FILES = 5_000;

    private record Top(Path path, InputKind kind) {}

    /**
     * The context of an entry in the walk.
     *
     * @param group the package that contains it
     * @param output whether a stack says that the checks write it
     */
    private record Place(InputKind kind, @Nullable String group, boolean output) {}

    private final Path root;
    private final TreeSnapshot tree;
    private final Predicate<Path> stackOutputs = Stacks.TREE_RULES.outputMatcher();
    private final Predicate<String> declaredOutputs;
    private final Instant checksBegan;
    private final MessageDigest digest = Digests.named("SHA-256");
    private final Deque<Top> pending = new ArrayDeque<>();
    private final List<Path> walked = new ArrayList<>();
    private final List<Path> above = new ArrayList<>();
    private final Map<String, MessageDigest> groups = new HashMap<>();
    private final SortedMap<String, Seen> inputs = new TreeMap<>();
    private final List<String> changedDuringChecks = new ArrayList<>();
    private final SortedSet<String> notRead = new TreeSet<>();
    private String top = "";
    private int entries;
    private int entriesOfTop;
    private int filesOfTop;

    /** @param checksBegan when the checks began */
    InputWalk(Path root, TreeSnapshot tree, Predicate<String> declaredOutputs, Instant checksBegan) {
        this.root = root;
        this.tree = tree;
        this.declaredOutputs = declaredOutputs;
        this.checksBegan = checksBegan;
    }

    /** Walks the paths that the tree excludes, and the targets of the tree's symbolic links. */
    void walkProject() {
        walked.add(root);
        for (var path : tree.excluded()) walkTop(root.resolve(path), InputKind.INPUT);
        tree.links().stream().sorted().forEach(link -> pending.add(new Top(root.resolve(link), InputKind.INPUT)));
        walk(Stream.empty(), InputKind.INPUT);
    }

    /** Walks these paths and the targets of links in them, skipping what has been walked already. */
    void walk(Stream<Path> tops, InputKind kind) {
        tops.forEach(path -> pending.add(new Top(path, kind)));
        while (!pending.isEmpty()) {
            var next = pending.remove();
            var real = PathNames.real(next.path);
            if (walked.stream().anyMatch(real::startsWith)) continue;
            if (next.kind == InputKind.INPUT && root.startsWith(real)) {
                above.add(real);
            } else {
                walkTop(real, next.kind);
                walked.add(real);
            }
        }
    }

    /**
     * Walks the ancestors of the project that a link or a {@code ../} pointed to. Outside the repository they hold
     * unrelated work, so none of their files is an input.
     */
    void walkAbove() {
        walk(List.copyOf(above).stream(), InputKind.CACHE);
    }

    /** Adds the stamp of a tool's file to the digest, following links. The file is never an input. */
    void noteToolFile(Path path) {
        Stamp.ofTarget(path).ifPresent(stamp -> noteFile(PathNames.withSlashes(path), stamp, false));
    }

    private void walkTop(Path entry, InputKind kind) {
        top = PathNames.relative(root, entry);
        entriesOfTop = 0;
        filesOfTop = 0;
        var outer = kind;
        // An ignored file may be in a hidden folder that is not ignored, as .claude/settings.local.json is.
        if (entry.startsWith(root)) {
            for (var name : PathNames.parent(top).split("/")) {
                if (name.startsWith(".")) outer = outer.of(entry, name, false);
            }
        }
        // Do not classify a folder that contains the project by its name.
        if (root.startsWith(entry)) visitChildren(entry, top, new Place(outer, null, false));
        else visit(entry, top, new Place(outer, null, false));
    }

    /** @param path from the project's root, or absolute outside it */
    private void visit(Path entry, String path, Place outer) {
        if (tree.files().containsKey(path)) return;
        var name = PathNames.fileName(path);
        if (name.equals(".git")
                || entry.endsWith(OwnPaths.STATE)
                || OwnPaths.contains(path)
                || isAnotherProjectsRuns(entry)) return;
        entries++;
        entriesOfTop++;
        var stamp = (outer.kind == InputKind.DEPENDENCY ? Stamp.ofInstalled(entry) : Stamp.of(entry)).orElse(null);
        if (stamp == null) return;
        var place = placeOf(entry, path, name, outer);
        if (stamp.link()) pending.add(new Top(entry, place.kind == InputKind.OUTPUT ? InputKind.CACHE : place.kind));
        if (!stamp.folder()) {
            noteFile(path, stamp, place.output);
            // Outside the project, classify by name alone: parent folders such as /tmp or /test mean nothing.
            if (place.kind.hasInput(entry.startsWith(root) ? path : name)) noteInput(path, stamp, place);
            if (place.kind == InputKind.DEPENDENCY)
                KnownFolders.sourcesLinkedBy(entry).forEach(source -> pending.add(new Top(source, InputKind.INPUT)));
        } else if (entriesOfTop > MOST_ENTRIES) {
            // The folder's own stamp still shows when an entry is added or removed, as by an installer.
            if (place.kind == InputKind.DEPENDENCY) noteInput(path, stamp, place);
            if (place.kind != InputKind.CACHE) notRead.add(top);
        } else if (!walked.contains(entry)) {
            // The first run creates CodeLoop's own folders, which must not count as a change.
            if (!name.equals("artifacts") && !name.equals(".codeloop")) note(path);
            if (!KnownFolders.isRebuilt(name)
                    || (outer.kind != InputKind.DEPENDENCY && !stackOutputs.test(entry))
                    || isPackage(name, outer)) visitChildren(entry, path, place);
        }
    }

    /** An installed package may have a folder called {@code target} that is not build output. */
    private static boolean isPackage(String name, Place outer) {
        return outer.kind == InputKind.DEPENDENCY && name.equals("target");
    }

    private boolean isAnotherProjectsRuns(Path entry) {
        return entry.endsWith(OwnPaths.RUNS) && !entry.equals(root.resolve(OwnPaths.RUNS));
    }

    private Place placeOf(Path entry, String path, String name, Place outer) {
        boolean ofStack = outer.kind != InputKind.DEPENDENCY && stackOutputs.test(entry);
        var kind = outer.kind.of(entry, name, ofStack || declaredOutputs.test(path));
        if (kind == InputKind.DEPENDENCY) {
            boolean inPackage = outer.group != null || KnownFolders.holdsPackages(name);
            return new Place(kind, inPackage ? outer.group : path, false);
        }
        return new Place(kind, null, ofStack || outer.output);
    }

    private void visitChildren(Path folder, String path, Place place) {
        var names = folder.toFile().list();
        if (names == null) {
            // The checks cannot list it either, until its permissions change.
            if (place.kind == InputKind.INPUT || place.kind == InputKind.DEPENDENCY)
                Stamp.of(folder).ifPresent(stamp -> noteInput(path, stamp, place));
            return;
        }
        Arrays.sort(names);
        if (Arrays.binarySearch(names, ".git") >= 0 && isAnotherWorktree(folder)) return;
        for (var name : names) {
            try {
                visit(folder.resolve(name), path + "/" + name, place);
            } catch (InvalidPathException unnameable) {
                notRead.add(path);
            }
        }
    }

    private boolean isAnotherWorktree(Path folder) {
        return !PathNames.relative(root, folder).equals(top) && GitFolder.isLinkedWorktree(folder);
    }

    private void noteFile(String path, Stamp stamp, boolean output) {
        note(path + " " + stamp.summary());
        if (!output && !stamp.changed().isBefore(checksBegan)) changedDuringChecks.add(path);
    }

    private void noteInput(String path, Stamp stamp, Place place) {
        var group = place.group != null ? place.group : ++filesOfTop > MOST_SINGLE_FILES ? top + "/" : null;
        if (group == null) {
            inputs.put(path, new Seen(stamp.summary(), stamp.changed(), place.kind, false));
            return;
        }
        groups.computeIfAbsent(group, any -> Digests.named("SHA-256"))
                .update((path + " " + stamp.summary() + "\0").getBytes(UTF_8));
        inputs.merge(
                group,
                new Seen("", stamp.changed(), place.kind, true),
                (earlier, later) -> later.changed.isAfter(earlier.changed) ? later : earlier);
    }

    private void note(String fact) {
        digest.update((fact + "\0").getBytes(UTF_8));
    }

    /** Returns the digest of what has been walked, and starts a new digest for the rest of the walk. */
    String finishDigest() {
        return Digests.hex(digest);
    }

    /** The inputs so far, by their paths. */
    SortedMap<String, Seen> finishInputs() {
        var all = new TreeMap<>(inputs);
        groups.forEach((group, stamps) -> all.computeIfPresent(
                group, (key, seen) -> new Seen(Digests.hex(stamps).substring(0, 32), seen.changed, seen.kind, true)));
        return all;
    }

    /** The files that changed while the checks ran, and that no stack lists as output. */
    List<String> changedDuringChecks() {
        return changedDuringChecks;
    }

    /** The folders that were too large to walk, or that hold a name which is not valid text. */
    List<String> notRead() {
        return List.copyOf(notRead);
    }

    boolean isTooLarge() {
        return entries > MOST_ENTRIES;
    }
}
