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

/** Takes the stamps of files outside the tree. No content is read, since there may be very many. */
final class InputWalk {
    /**
     * An input as it is now: one file, or all of a package or of a large folder.
     *
     * @param changed when it last changed
     */
    record Seen(String stamp, Instant changed, InputKind zone, boolean group) {}

    static final int MOST_ENTRIES = 200_000;

    /** Below one folder, more inputs than this are taken together. */
    private static final int MOST_SINGLE_FILES = 5_000;

    private record Top(Path path, InputKind zone) {}

    /**
     * Where the walk is.
     *
     * @param group the package that this lies in
     * @param output whether a stack says that the checks write it
     */
    private record Place(InputKind zone, @Nullable String group, boolean output) {}

    private final Path root;
    private final TreeSnapshot tree;
    private final Predicate<Path> stackOutputs = Stacks.TREE_RULES.outputMatcher();
    private final Predicate<String> declaredOutputs;
    private final Instant steadySince;
    private final MessageDigest digest = Digests.named("SHA-256");
    private final Deque<Top> pending = new ArrayDeque<>();
    private final List<Path> walked = new ArrayList<>();
    private final List<Path> above = new ArrayList<>();
    private final Map<String, MessageDigest> groups = new HashMap<>();
    private final SortedMap<String, Seen> inputs = new TreeMap<>();
    private final List<String> unsteady = new ArrayList<>();
    private final SortedSet<String> notRead = new TreeSet<>();
    private String top = "";
    private int entries;
    private int entriesOfTop;
    private int filesOfTop;

    /** @param steadySince when the checks began */
    InputWalk(Path root, TreeSnapshot tree, Predicate<String> declaredOutputs, Instant steadySince) {
        this.root = root;
        this.tree = tree;
        this.declaredOutputs = declaredOutputs;
        this.steadySince = steadySince;
    }

    /** What the tree's scan left out, and where the tree's links lead. */
    void walkProject() {
        walked.add(root);
        for (var path : tree.excluded()) walkTop(root.resolve(path), InputKind.INPUT);
        tree.links().stream().sorted().forEach(link -> pending.add(new Top(root.resolve(link), InputKind.INPUT)));
        walk(Stream.empty(), InputKind.INPUT);
    }

    /** These, and where their links lead, unless they have been walked. */
    void walk(Stream<Path> tops, InputKind zone) {
        tops.forEach(path -> pending.add(new Top(path, zone)));
        while (!pending.isEmpty()) {
            var next = pending.remove();
            var real = PathNames.real(next.path);
            if (walked.stream().anyMatch(real::startsWith)) continue;
            if (next.zone == InputKind.INPUT && root.startsWith(real)) {
                above.add(real);
            } else {
                walkTop(real, next.zone);
                walked.add(real);
            }
        }
    }

    /**
     * The folders above the project that a link or a {@code ../} has led to. Beyond its repository they hold other people's
     * work, so they have no inputs.
     */
    void walkAbove() {
        walk(List.copyOf(above).stream(), InputKind.CACHE);
    }

    /** A file whose link is followed, and that is never an input. */
    void noteLandmark(Path path) {
        Stamp.ofTarget(path).ifPresent(stamp -> noteFile(PathNames.withSlashes(path), stamp, false));
    }

    private void walkTop(Path entry, InputKind zone) {
        top = PathNames.relative(root, entry);
        entriesOfTop = 0;
        filesOfTop = 0;
        var outer = zone;
        // An ignored file may lie in a folder that is not, as .claude/settings.local.json does.
        if (entry.startsWith(root)) {
            for (var name : PathNames.parent(top).split("/")) {
                if (name.startsWith(".")) outer = outer.of(entry, name, false);
            }
        }
        // The name of a folder that the project lies in says nothing of what it holds.
        if (root.startsWith(entry)) visitChildren(entry, top, new Place(outer, null, false));
        else visit(entry, top, new Place(outer, null, false));
    }

    /** @param path from the project's root, or absolute outside it */
    private void visit(Path entry, String path, Place outer) {
        if (tree.files().containsKey(path)) return;
        var name = PathNames.fileName(path);
        if (name.equals(".git") || entry.endsWith(OwnPaths.STATE) || OwnPaths.contains(path) || isOthersRuns(entry))
            return;
        entries++;
        entriesOfTop++;
        var stamp = (outer.zone == InputKind.DEPENDENCY ? Stamp.ofInstalled(entry) : Stamp.of(entry)).orElse(null);
        if (stamp == null) return;
        var place = placeOf(entry, path, name, outer);
        if (stamp.link()) pending.add(new Top(entry, place.zone == InputKind.OUTPUT ? InputKind.CACHE : place.zone));
        if (!stamp.folder()) {
            noteFile(path, stamp, place.output);
            // The folders above the project, such as /tmp or /test, say nothing of a file.
            if (place.zone.hasInput(entry.startsWith(root) ? path : name)) noteInput(path, stamp, place);
            if (place.zone == InputKind.DEPENDENCY)
                KnownFolders.sourcesLinkedBy(entry).forEach(source -> pending.add(new Top(source, InputKind.INPUT)));
        } else if (entriesOfTop > MOST_ENTRIES) {
            // A folder's own stamp still shows that something was put into it or taken out, as by an installer.
            if (place.zone == InputKind.DEPENDENCY) noteInput(path, stamp, place);
            if (place.zone != InputKind.CACHE) notRead.add(top);
        } else if (!walked.contains(entry)) {
            // CodeLoop's own folders come into being with the first run.
            if (!name.equals("artifacts") && !name.equals(".codeloop")) note(path);
            if (!KnownFolders.isRebuilt(name)
                    || (outer.zone != InputKind.DEPENDENCY && !stackOutputs.test(entry))
                    || isPackage(name, outer)) visitChildren(entry, path, place);
        }
    }

    /** A package may have a folder called {@code target} that no build makes. */
    private static boolean isPackage(String name, Place outer) {
        return outer.zone == InputKind.DEPENDENCY && name.equals("target");
    }

    private boolean isOthersRuns(Path entry) {
        return entry.endsWith(OwnPaths.RUNS) && !entry.equals(root.resolve(OwnPaths.RUNS));
    }

    private Place placeOf(Path entry, String path, String name, Place outer) {
        boolean ofStack = outer.zone != InputKind.DEPENDENCY && stackOutputs.test(entry);
        var zone = outer.zone.of(entry, name, ofStack || declaredOutputs.test(path));
        if (zone == InputKind.DEPENDENCY) {
            boolean inPackage = outer.group != null || KnownFolders.holdsPackages(name);
            return new Place(zone, inPackage ? outer.group : path, false);
        }
        return new Place(zone, null, ofStack || outer.output);
    }

    private void visitChildren(Path folder, String path, Place place) {
        var names = folder.toFile().list();
        if (names == null) {
            // The checks cannot list it either, until its permissions change.
            if (place.zone == InputKind.INPUT || place.zone == InputKind.DEPENDENCY)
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
        if (!output && !stamp.changed().isBefore(steadySince)) unsteady.add(path);
    }

    private void noteInput(String path, Stamp stamp, Place place) {
        var group = place.group != null ? place.group : ++filesOfTop > MOST_SINGLE_FILES ? top + "/" : null;
        if (group == null) {
            inputs.put(path, new Seen(stamp.summary(), stamp.changed(), place.zone, false));
            return;
        }
        groups.computeIfAbsent(group, any -> Digests.named("SHA-256"))
                .update((path + " " + stamp.summary() + "\0").getBytes(UTF_8));
        inputs.merge(
                group,
                new Seen("", stamp.changed(), place.zone, true),
                (earlier, later) -> later.changed.isAfter(earlier.changed) ? later : earlier);
    }

    private void note(String fact) {
        digest.update((fact + "\0").getBytes(UTF_8));
    }

    /** Ends this part of the walk. What is walked afterwards gets a digest of its own. */
    String finishDigest() {
        return Digests.hex(digest);
    }

    /** The inputs so far, by their paths. */
    SortedMap<String, Seen> finishInputs() {
        var all = new TreeMap<>(inputs);
        groups.forEach((group, stamps) -> all.computeIfPresent(
                group, (key, seen) -> new Seen(Digests.hex(stamps).substring(0, 32), seen.changed, seen.zone, true)));
        return all;
    }

    /** What changed while the checks ran, and that no stack says they write. */
    List<String> unsteady() {
        return unsteady;
    }

    /** The folders that were too large to look through, or hold a name that is not valid text. */
    List<String> notRead() {
        return List.copyOf(notRead);
    }

    boolean isTooLarge() {
        return entries > MOST_ENTRIES;
    }
}
