package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.core.JacksonException;

/** A stored run, with its manifest as it was when loaded. Each file is checked against its hash when it is opened. */
public record StoredRun(RunDirectory directory, Manifest manifest) {
    public String id() {
        return directory.id();
    }

    public <T> T read(RunFile file, Class<T> type) {
        requireIntact(file);
        return directory.read(file.path(), type);
    }

    public boolean lists(String path) {
        return manifest.files().stream().anyMatch(file -> file.path().equals(path));
    }

    private void requireIntact(RunFile file) {
        if (!manifest.files().contains(directory.describe(file.path())))
            throw directory.damaged(file.path(), "it was changed after the run");
    }

    public <T> Optional<T> readIfPresent(RunFile file, Class<T> type) {
        return lists(file.path()) ? Optional.of(read(file, type)) : Optional.empty();
    }

    /** Reads a file that a step wrote, by its path in the run. Empty if the manifest does not list it. */
    public <T> Optional<T> readIfPresent(String path, Class<T> type) {
        return manifest.files().stream()
                .filter(stored -> stored.path().equals(path))
                .findFirst()
                .map(stored -> {
                    if (!stored.equals(directory.describe(path)))
                        throw directory.damaged(path, "it was changed after the run");
                    return directory.read(path, type);
                });
    }

    /** The records of that kind that were appended after the run ended, oldest first. A damaged one is skipped. */
    public <T> List<T> appended(String kind, Class<T> type) {
        var records = new ArrayList<T>();
        for (var file : manifest.files()) {
            try {
                if (file.kind().equals(kind) && file.equals(directory.describe(file.path())))
                    records.add(directory.read(file.path(), type));
            } catch (Problem damaged) {
                // The other records are still usable.
            }
        }
        return records;
    }

    /** Checks the hash of a file that a step wrote, and returns its location for the caller to open. */
    public Path intactFile(String path) {
        if (!manifest.files().contains(directory.describe(path)))
            throw directory.damaged(path, "it was changed after the run");
        return directory.path().resolve(path);
    }

    public List<RecordedTest> tests() {
        return readLines(RunFile.TESTS, RecordedTest.class);
    }

    /** Streams the tests, with only one in memory at a time. */
    public void forEachTest(Consumer<RecordedTest> action) {
        forEachLine(RunFile.TESTS, RecordedTest.class, action);
    }

    public List<RecordedFinding> findings() {
        return readLines(RunFile.FINDINGS, RecordedFinding.class);
    }

    private <T> List<T> readLines(RunFile file, Class<T> type) {
        var all = new ArrayList<T>();
        forEachLine(file, type, all::add);
        return all;
    }

    private <T> void forEachLine(RunFile file, Class<T> type, Consumer<T> action) {
        requireIntact(file);
        try (var lines =
                Json.mapper().readerFor(type).<T>readValues(directory.path().resolve(file.path()))) {
            while (lines.hasNextValue()) action.accept(lines.nextValue());
        } catch (JacksonException e) {
            throw directory.damaged(file.path(), "it is cut off or not what CodeLoop wrote");
        }
    }

    public TreeRecord tree() {
        return read(RunFile.TREE, TreeRecord.class);
    }

    /** Reads {@code steps.json}, which is checked against its hash. The manifest's own copy is not. */
    public List<StepRecord> steps() {
        return List.of(read(RunFile.STEPS, StepRecord[].class));
    }

    /** The logs' paths in the run, including those of a step that is still running or was killed. */
    public List<String> logs() {
        return Glob.of("logs/*.log").filesUnder(directory.path()).stream()
                .map(file -> PathNames.relative(directory.path(), file))
                .toList();
    }

    /** @param log one of {@link #logs} */
    public String logText(String log) {
        return Texts.plain(directory
                .ownFile(log)
                .flatMap(TextFiles::peek)
                .orElseThrow(() -> directory.damaged(log, "it is missing or unreadable")));
    }

    /** Waits until the run ends or the timeout passes, and returns its latest state. */
    public StoredRun awaited(Duration limit, Cancellation cancellation) {
        long started = System.nanoTime();
        var run = this;
        while (run.manifest.status() == RunStatus.RUNNING
                && System.nanoTime() - started < limit.toNanos()
                && cancellation.pause(Duration.ofMillis(50))) {
            run = directory.load();
        }
        return run;
    }
}
