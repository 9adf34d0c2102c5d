package dev.codeloop.shared.engine.workspace;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.CacheEntry;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of the inputs outside the tree. It stays on this machine, in the state folder, since the name or hash of
 * an ignored file can reveal a secret.
 *
 * @param permissions the permissions of the tree's files
 * @param written the inputs that changed while the checks ran
 * @param rewritten the inputs that did so in two runs in a row, and so count as written by the checks
 * @param reports files that the steps are known to write
 * @param touched files of the tree, and {@code .env} files, that the checks wrote in both attempts of a run
 */
public record InputRecord(
        SortedMap<String, Input> inputs,
        SortedMap<String, String> permissions,
        SortedSet<String> written,
        SortedSet<String> rewritten,
        SortedSet<String> reports,
        SortedSet<String> touched) {
    /**
     * @param content a digest of the bytes and the permissions; absent for a package or a large file
     * @param mayChurn whether a background program could be rewriting it
     */
    record Input(String stamp, @Nullable String content, boolean mayChurn) {}

    private static final int KEPT = 50;
    private static final long LARGEST_HASHED = 4 << 20;
    private static final long MOST_HASHED = 64 << 20;

    /**
     * @param earlier the previous run's record, whose hashes are reused for unchanged files
     * @param checksBegan when the checks began
     */
    static InputRecord of(
            Path root,
            TreeSnapshot tree,
            SortedMap<String, InputWalk.Seen> seen,
            Optional<InputRecord> earlier,
            Instant checksBegan,
            Set<String> reports,
            Set<String> touchedNow) {
        var known = earlier.map(InputRecord::inputs).orElseGet(TreeMap::new);
        var inputs = new TreeMap<String, Input>();
        var written = new TreeSet<String>();
        long budget = MOST_HASHED;
        for (var entry : seen.entrySet()) {
            var path = entry.getKey();
            var now = entry.getValue();
            if (!now.changed().isBefore(checksBegan)) written.add(path);
            var then = known.get(path);
            if (then != null && then.stamp.equals(now.stamp())) {
                inputs.put(path, then);
                continue;
            }
            var file = root.resolve(path);
            boolean hashed = !now.group() && now.kind() != InputKind.NEIGHBOUR && budget > 0;
            var content = hashed ? contentOf(file, now.stamp()) : Optional.<String>empty();
            if (content.isPresent()) budget -= file.toFile().length();
            inputs.put(path, new Input(now.stamp(), content.orElse(null), mayChurn(root, path, now)));
        }
        var rewritten = new TreeSet<String>();
        earlier.ifPresent(before -> Stream.concat(
                        before.rewritten.stream(), before.written.stream().filter(written::contains))
                .filter(inputs::containsKey)
                .forEach(rewritten::add));
        var touched = new TreeSet<>(touchedNow);
        earlier.ifPresent(before -> touched.addAll(before.touched));
        return new InputRecord(
                inputs, new TreeMap<>(tree.permissions()), written, rewritten, new TreeSet<>(reports), touched);
    }

    static boolean mayChurn(Path root, String path, InputWalk.Seen seen) {
        return seen.kind() != InputKind.DEPENDENCY
                && seen.kind() != InputKind.NEIGHBOUR
                && InputKind.mayBeBackgroundFile(root.resolve(path).startsWith(root) ? path : PathNames.fileName(path));
    }

    /** Hashes the file. Empty if it is large, or if its stamp has changed by the time it has been read. */
    private static Optional<String> contentOf(Path file, String stamp) {
        return Stamp.of(file)
                .filter(found -> found.size() <= LARGEST_HASHED && (found.link() || Files.isRegularFile(file)))
                .flatMap(found -> Fingerprints.read(file).map(fingerprint -> fingerprint + " " + found.mode()))
                .filter(content -> Stamp.of(file).map(Stamp::summary).equals(Optional.of(stamp)));
    }

    /** The inputs that were added or removed, or whose content or permissions changed, since this record was made. */
    List<String> changedIn(Path root, SortedMap<String, InputWalk.Seen> now) {
        var paths = new TreeSet<>(inputs.keySet());
        paths.addAll(now.keySet());
        paths.removeAll(reports);
        return paths.stream()
                .filter(path -> hasChanged(root, path, now.get(path)))
                .toList();
    }

    private boolean hasChanged(Path root, String path, InputWalk.@Nullable Seen now) {
        var then = inputs.get(path);
        if (then == null) return true;
        // Deleting a file that the checks wrote is not a change, since they would write it again.
        if (now == null) return !(then.mayChurn && (written.contains(path) || rewritten.contains(path)));
        return !then.stamp.equals(now.stamp())
                && (then.content == null
                        || !contentOf(root.resolve(path), now.stamp()).equals(Optional.of(then.content)));
    }

    boolean mayChurn(String path) {
        var input = inputs.get(path);
        return input != null && input.mayChurn;
    }

    /** Whether this record's checks wrote the input, and it has not changed since. */
    boolean wrote(String path, InputWalk.@Nullable Seen now) {
        var then = inputs.get(path);
        return written.contains(path) && then != null && now != null && then.stamp.equals(now.stamp());
    }

    /** A digest of the inputs, leaving out the files that the checks themselves write. */
    String digest() {
        var facts = new StringBuilder(permissions.toString());
        inputs.forEach((path, input) -> {
            if (!reports.contains(path) && !(input.mayChurn && rewritten.contains(path)))
                facts.append("\0" + path + " " + requireNonNullElse(input.content, input.stamp));
        });
        return Digests.sha256(facts.toString());
    }

    /** Saves the record and returns its name. Runs with the same inputs share one file. */
    String keep(Project project) {
        var name = Digests.sha256(Json.compact(this));
        var entry = entry(project, name);
        if (!entry.file().toFile().setLastModified(System.currentTimeMillis())
                || entry.read().isEmpty()) entry.keep(this, KEPT);
        return name;
    }

    /** Empty if the run was made in another checkout, or its record is gone. */
    public static Optional<InputRecord> of(Project project, StoredRun run) {
        return Footprint.of(run)
                .filter(footprint -> footprint.wasTakenAt(run.directory()))
                .map(Footprint::inputs)
                .flatMap(name -> entry(project, name).read());
    }

    private static CacheEntry<InputRecord> entry(Project project, String name) {
        return CacheEntry.in(project.root().resolve(OwnPaths.STATE).resolve("inputs"), InputRecord.class, name);
    }
}
