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

/** The files of one run. Each appears whole or not at all, and none but the manifest is ever replaced. */
public record RunDirectory(Path path) {
    public static final String MANIFEST = "manifest.json";
    private static final String LOCK_SUFFIX = ".lock";

    /** Named as a lock file, so that it is no part of the run. */
    private static final String UNASKED = "unasked" + LOCK_SUFFIX;

    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public String id() {
        return path.getFileName().toString();
    }

    /** From the project's root. */
    public String shown() {
        return OwnFolders.RUNS + "/" + id();
    }

    public String shown(String file) {
        return shown() + "/" + file;
    }

    /** By its id, so that a damaged run has an age too. */
    public Instant created() {
        return Instant.ofEpochMilli(RunStore.timeOf(id()));
    }

    public boolean isLive() {
        return FileMutex.isHeld(ownerLock());
    }

    /** Notes that a hook made this run by itself, so that it may be removed with nobody asking for that. */
    public void markUnasked() {
        write(UNASKED, out -> {});
    }

    public boolean isUnasked() {
        return Files.exists(path.resolve(UNASKED));
    }

    /** Empty unless it is a file inside the run. A run from elsewhere may name anything, or hold links. */
    public Optional<Path> ownFile(String file) {
        try {
            var real = path.resolve(file).toRealPath();
            return Optional.of(real)
                    .filter(found -> found.startsWith(PathNames.real(path)) && Files.isRegularFile(found));
        } catch (IOException | InvalidPathException missing) {
            return Optional.empty();
        }
    }

    public long bytes() {
        return Stream.concat(Stream.of(MANIFEST), paths().stream())
                .mapToLong(file -> path.resolve(file).toFile().length())
                .sum();
    }

    /** The manifest goes first, so that no reader finds half a run. */
    public void delete() {
        try {
            Files.deleteIfExists(path.resolve(MANIFEST));
        } catch (IOException e) {
            throw Problem.io("remove", path, e);
        }
        Scratch.delete(path);
    }

    /** A run that claims to be running while nobody holds its lock was killed, and is given as aborted. */
    public StoredRun load() {
        var manifest = readManifest();
        if (manifest.status() == RunStatus.RUNNING && !isLive()) {
            // The owner may have finished between the two looks.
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

    /** True as well where that cannot be told: a run that cannot be read may have been a failure. */
    boolean hasManifest() {
        var manifest = path.resolve(MANIFEST);
        return Files.exists(manifest) || (!Files.notExists(manifest) && !Files.isRegularFile(path));
    }

    /** Whether this is a folder that is known to have no manifest. */
    boolean isRemnant() {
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

    /** The draft is named as a lock file, so that one left by a crash is no part of the run. */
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

    /** Every file that is there now. */
    List<Manifest.StoredFile> inventory() {
        return paths().stream().map(this::describe).toList();
    }

    /** Of the files that are there now, the manifest, the locks and the markers aside. */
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
