package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The only writer of a run in progress. Closing it without {@link #finish} leaves the run aborted. */
public final class RunWriter implements AutoCloseable {
    private final RunDirectory directory;
    private final FileMutex ownership;
    private final Set<String> logs = new HashSet<>();
    private Manifest manifest;

    private RunWriter(RunDirectory directory, FileMutex ownership, Manifest manifest) {
        this.directory = directory;
        this.ownership = ownership;
        this.manifest = manifest;
    }

    static RunWriter begin(RunDirectory directory, Manifest manifest) {
        try {
            Files.createDirectories(directory.path().resolve("logs"));
        } catch (IOException e) {
            throw Problem.io("create", directory.path(), e);
        }
        var ownership = FileMutex.acquire(directory.ownerLock());
        try {
            directory.replaceManifest(manifest);
        } catch (Problem e) {
            ownership.close();
            throw e;
        }
        return new RunWriter(directory, ownership, manifest);
    }

    public RunDirectory directory() {
        return directory;
    }

    /** Returns an unused path in the run for a step's log, valid on every file system. */
    public synchronized String newLog(String stepId) {
        var stem = "logs/" + Texts.clip(stepId, 100).replaceAll("[^\\w.]+", "-").toLowerCase(Locale.ROOT);
        var log = stem + ".log";
        for (int copy = 2; !logs.add(log); copy++) log = stem + "-" + copy + ".log";
        return log;
    }

    public synchronized void update(UnaryOperator<Manifest> change) {
        manifest = change.apply(manifest);
        directory.replaceManifest(manifest);
    }

    public void write(RunFile file, Object content) {
        directory.write(file.path(), out -> out.write(Json.pretty(content) + "\n"));
    }

    public void writeLines(RunFile file, List<? extends Record> lines) {
        directory.write(file.path(), out -> {
            for (var line : lines) out.write(Json.compact(line) + "\n");
        });
    }

    public synchronized StoredRun finish(RunStatus status, String summary) {
        var ended = manifest.ended(status, summary, Instant.ofEpochMilli(System.currentTimeMillis()))
                .withFiles(directory.inventory());
        directory.replaceManifest(ended);
        manifest = ended;
        return new StoredRun(directory, manifest);
    }

    /** Best effort: on a full disk the manifest stays "running", and readers infer the abort from the free lock. */
    public synchronized void abort(String why) {
        try {
            if (manifest.status() == RunStatus.RUNNING) finish(RunStatus.ABORTED, why);
        } catch (Problem unwritable) {
            manifest = manifest.ended(RunStatus.ABORTED, why, null);
        }
    }

    @Override
    public void close() {
        try (ownership) {
            abort("CodeLoop stopped before the run ended");
        }
    }
}
