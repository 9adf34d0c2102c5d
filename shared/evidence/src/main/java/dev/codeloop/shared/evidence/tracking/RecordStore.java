package dev.codeloop.shared.evidence.tracking;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RunStore;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Stores the runs that other tools log, one file per run. Each line is a snapshot, and the last valid line is the run's
 * state.
 */
public final class RecordStore {
    private static final long FILE_LIMIT = 256L << 20;

    private record Cached(long bytes, Optional<RunRecord> state) {}

    private final Project project;
    private final Path folder;
    private final Map<Path, Cached> cache = new HashMap<>();

    public RecordStore(Project project) {
        this.project = project;
        this.folder = project.root().resolve(OwnFolders.RUNS).resolve("records");
    }

    /** @throws Problem if the event is not valid */
    public synchronized RunRecord append(JsonNode event) {
        var snapshot = RunRecord.from(event);
        if (OwnPaths.isRunId(snapshot.runId())
                && new RunStore(project).directory(snapshot.runId()).isPresent())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    snapshot.runId() + " is one of CodeLoop's own runs",
                    "give the run another id");
        var file = fileOf(snapshot.runId());
        if (file.toFile().length() > FILE_LIMIT)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the run's snapshots exceed 256 MiB",
                    "send them less often, under another id");
        try {
            OwnFolders.inRuns(project, "records");
            Files.writeString(
                    file,
                    (endsMidLine(file) ? "\n" : "") + Json.compact(event) + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
        cache.put(file, new Cached(file.toFile().length(), Optional.of(snapshot)));
        return snapshot;
    }

    /** Whether a crash left a partial last line, which must not be joined to the next one. */
    private static boolean endsMidLine(Path file) throws IOException {
        if (file.toFile().length() == 0) return false;
        try (var in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(in.length() - 1);
            return in.read() != '\n';
        }
    }

    public Optional<RunRecord> find(String runId) {
        return state(fileOf(runId));
    }

    /** Newest first. */
    public List<RunRecord> all() {
        return Glob.of("*.jsonl").filesUnder(folder).stream()
                .flatMap(file -> state(file).stream())
                .sorted(Comparator.comparingLong(RunRecord::createdAtMs).reversed())
                .toList();
    }

    /** The name includes a hash, since ids may differ only in case, or hold characters that a file name cannot. */
    private Path fileOf(String runId) {
        return folder.resolve(Texts.clip(runId, 40).replaceAll("[^\\w-]", "_") + "-"
                + Digests.sha256(runId).substring(0, 16) + ".jsonl");
    }

    private synchronized Optional<RunRecord> state(Path file) {
        long bytes = file.toFile().length();
        if (bytes == 0) return Optional.empty();
        var known = cache.get(file);
        if (known != null && known.bytes == bytes) return known.state;
        var state = Optional.<RunRecord>empty();
        try (var lines = new java.io.BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            for (var line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    state = Optional.of(RunRecord.from(Json.mapper().readTree(line)));
                } catch (JacksonException | Problem invalid) {
                    // Keep the state from the last valid line.
                }
            }
        } catch (IOException e) {
            throw Problem.io("read", file, e);
        }
        cache.put(file, new Cached(bytes, state));
        return state;
    }
}
