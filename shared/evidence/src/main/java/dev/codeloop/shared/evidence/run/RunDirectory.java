package dev.codeloop.shared.evidence.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.node.ObjectNode;

/** The files of one run. Each is written atomically, and only the manifest is ever replaced. */
public record RunDirectory(Path path) {
    public static final String MANIFEST = "manifest.json";
    private static final String LOCK_SUFFIX = ".lock";

    /** It has the lock suffix, so that the manifest does not list it. */
    private static final String UNASKED = "unasked" + LOCK_SUFFIX;

    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public String id() {
        return path.getFileName().toString();
    }

    /** The run's path from the project's root, for messages. */
    public String shown() {
        return OwnFolders.RUNS + "/" + id();
    }

    public String shown(String file) {
        return shown() + "/" + file;
    }

    /** The time in the run's id, so that a damaged run has an age too. */
    public Instant created() {
        return Instant.ofEpochMilli(RunStore.timeOf(id()));
    }

    public boolean isLive() {
        return FileMutex.isHeld(ownerLock());
    }

    /** Marks a run that a hook started by itself. Such a run may be removed automatically. */
    public void markAutomatic() {
        write(UNASKED, out -> {});
    }

    public boolean isAutomatic() {
        return Files.exists(path.resolve(UNASKED));
    }

    /** Empty unless the path is a file inside the run. A downloaded run may name any path, or contain links. */
    public Optional<Path> ownFile(String file) {
        try {
            var real = path.resolve(file).toRealPath();
            boolean inside = real.startsWith(PathNames.real(path));
            return inside && Files.isRegularFile(real) ? Optional.of(real) : Optional.empty();
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }

    public long bytes() {
        return Stream.concat(Stream.of(MANIFEST), paths().stream())
                .mapToLong(file -> path.resolve(file).toFile().length())
                .sum();
    }

    /** Deletes the manifest first, so that no reader sees a partial run. */
    public void delete() {
        try {
            Files.deleteIfExists(path.resolve(MANIFEST));
        } catch (IOException e) {
            throw Problem.io("remove", path, e);
        }
        Scratch.delete(path);
    }

    /** A run whose manifest says "running" while nobody holds its lock was killed, and is returned as aborted. */
    public StoredRun load() {
        var manifest = readManifest();
        if (manifest.status() == RunStatus.RUNNING && !isLive()) {
            // The owner may have finished between reading the manifest and testing the lock.
            manifest = readManifest();
            if (manifest.status() == RunStatus.RUNNING)
                manifest = manifest.ended(RunStatus.ABORTED, "its process ended before the run did", null);
        }
        return new StoredRun(this, manifest);
    }

    public Optional<StoredRun> tryLoad() {
        try {
            return Optional.of(load());
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }

    /** Adds {@code <kind>/<next number>.json} to a run that has ended, and returns its path in the run. */
    public String append(String kind, Record content) {
        try (var mutex = lockManifest()) {
            int number = 1;
            while (Files.exists(path.resolve(numbered(kind, number)))) number++;
            var file = numbered(kind, number);
            write(file, out -> out.write(Json.pretty(content) + "\n"));
            // Edited as a tree, to keep the keys that a later version may have written.
            var manifest = read(MANIFEST, ObjectNode.class);
            manifest.withArrayProperty("files").addPOJO(describe(file));
            write(MANIFEST, out -> out.write(Json.pretty(manifest) + "\n"));
            return file;
        }
    }

    private static String numbered(String kind, int number) {
        return String.format(Locale.ROOT, "%s/%03d.json", kind, number);
    }

    /** Also true if the folder cannot be read, since an unreadable run may have been a failure. */
    boolean hasManifest() {
        var manifest = path.resolve(MANIFEST);
        return Files.exists(manifest) || (!Files.notExists(manifest) && !Files.isRegularFile(path));
    }

    /** Whether this is a folder that is known to have no manifest. */
    boolean lacksManifest() {
        return Files.notExists(path.resolve(MANIFEST)) && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }

    Path ownerLock() {
        return path.resolve("owner" + LOCK_SUFFIX);
    }

    void replaceManifest(Manifest manifest) {
        try (var mutex = lockManifest()) {
            write(MANIFEST, out -> out.write(Json.pretty(manifest) + "\n"));
        }
    }

    private FileMutex lockManifest() {
        return FileMutex.acquire(path.resolve("manifest" + LOCK_SUFFIX));
    }

    /** Writes atomically. The temporary file has the lock suffix, so that one left by a crash is not listed. */
    void write(String file, Content content) {
        var target = path.resolve(file);
        var draft = path.resolve(file + ".draft" + LOCK_SUFFIX);
        try {
            Files.createDirectories(target.getParent());
            try (var out = new java.io.BufferedWriter(new OutputStreamWriter(Files.newOutputStream(draft), UTF_8))) {
                content.writeTo(out);
            } catch (IOException e) {
                Files.deleteIfExists(draft);
                throw e;
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw Problem.io("write", target, e);
        }
    }

    <T> T read(String file, Class<T> type) {
        try (var reader = TextFiles.open(path.resolve(file))) {
            T value = Json.mapper().readValue(reader, type);
            if (value == null) throw damaged(file, "it holds nothing");
            return value;
        } catch (JacksonException e) {
            var line = e.getLocation() == null
                    ? ""
                    : ":" + Math.max(1, e.getLocation().getLineNr());
            throw damaged(file + line, "it is cut off or not what CodeLoop wrote");
        } catch (IOException e) {
            throw damaged(file, "it is missing or unreadable");
        }
    }

    /** A manifest entry for each of {@link #paths}. */
    List<Manifest.StoredFile> inventory() {
        return paths().stream().map(this::describe).toList();
    }

    /** The paths of the run's files on disk, except the manifest, the locks and the markers. */
    public List<String> paths() {
        try (var files = Files.walk(path)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> PathNames.relative(path, file))
                    .filter(file ->
                            !file.equals(MANIFEST) && !file.endsWith(LOCK_SUFFIX) && !OwnPaths.MARKERS.contains(file))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw Problem.io("list", path, e);
        }
    }

    /** A file's kind is its top folder, or its name without the extension. */
    Manifest.StoredFile describe(String file) {
        var absolute = ownFile(file).orElseThrow(() -> damaged(file, "it is missing or unreadable"));
        try {
            return new Manifest.StoredFile(
                    file, file.split("[/.]", 2)[0], Files.size(absolute), Digests.sha256(absolute));
        } catch (IOException e) {
            throw damaged(file, "it is missing or unreadable");
        }
    }

    Problem damaged(String file, String cause) {
        return new Problem(
                Problem.Code.DAMAGED_RUN, shown(file) + ": " + cause, "run verify again; other runs are not affected");
    }

    private Manifest readManifest() {
        var manifest = read(MANIFEST, Manifest.class);
        if (manifest.schemaVersion() > Manifest.SCHEMA_VERSION) {
            throw new Problem(
                    Problem.Code.DAMAGED_RUN,
                    "%s has format version %d, and this CodeLoop reads up to %d"
                            .formatted(shown(MANIFEST), manifest.schemaVersion(), Manifest.SCHEMA_VERSION),
                    "upgrade CodeLoop, or run verify again");
        }
        if (!manifest.runId().equals(id())) throw damaged(MANIFEST, "it belongs to another run");
        return manifest;
    }
}
