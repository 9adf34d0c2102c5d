package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.FileMutex;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's runs. Any number of processes may read and add to it at once. */
public final class RunStore {
    public static final String LATEST = "latest";

    private static final long EARLIEST_TIME = 1_000_000_000_000L;
    private static final Duration MIN_ABANDONED_AGE = Duration.ofMinutes(1);

    private final Project project;
    private final Path folder;

    public RunStore(Project project) {
        this.project = project;
        this.folder = project.root().resolve(OwnFolders.RUNS);
    }

    /** Starts a run whose id sorts after every other, even if the clock was set back. */
    public RunWriter begin(String tool, Selection selection) {
        try (var mutex = lockStore()) {
            var now = Instant.ofEpochMilli(System.currentTimeMillis());
            var parent = ids().stream().findFirst();
            long time =
                    Math.max(now.toEpochMilli(), parent.map(RunStore::timeOf).orElse(EARLIEST_TIME) + 1);
            var suffix = new Random()
                    .ints(OwnPaths.RUN_SUFFIX_LENGTH, 0, 36)
                    .mapToObj(digit -> Integer.toString(digit, 36))
                    .collect(Collectors.joining());
            var id = OwnPaths.RUN_PREFIX + time + "_" + suffix;
            return RunWriter.begin(
                    new RunDirectory(OwnFolders.inRuns(project, id)),
                    Manifest.starting(id, tool, now, parent.orElse(null), selection));
        }
    }

    private FileMutex lockStore() {
        return FileMutex.acquire(OwnFolders.state(project).resolve("store.lock"));
    }

    /** Run folders with no manifest, left by a process that was killed while it created or deleted a run. */
    public List<RunDirectory> abandoned() {
        var suspects = ids().stream()
                .map(id -> new RunDirectory(folder.resolve(id)))
                .filter(RunDirectory::lacksManifest)
                .toList();
        if (suspects.isEmpty()) return suspects;
        // Runs are created under this lock. The age test is for processes that ignore it, as on a shared drive.
        try (var mutex = lockStore()) {
            long recently = Instant.now().minus(MIN_ABANDONED_AGE).toEpochMilli();
            return suspects.stream()
                    .filter(directory -> directory.lacksManifest() && !directory.isLive())
                    .filter(directory -> Math.min(
                                    timeOf(directory.id()),
                                    directory.path().toFile().lastModified())
                            < recently)
                    .toList();
        }
    }

    /** The ids of all runs, newest first. No manifest is read. */
    public List<String> ids() {
        return unsortedIds().sorted(Comparator.reverseOrder()).toList();
    }

    public int count() {
        return (int) unsortedIds().count();
    }

    private Stream<String> unsortedIds() {
        var names = folder.toFile().list();
        if (names == null && Files.isDirectory(folder))
            throw Problem.io("list", folder, new AccessDeniedException(folder.toString()));
        return names == null ? Stream.empty() : Stream.of(names).filter(OwnPaths::isRunFolder);
    }

    /** The runs, newest first, as a lazy stream. A folder with no manifest never began, and is skipped. */
    public Stream<RunDirectory> directories() {
        return ids().stream().map(id -> new RunDirectory(folder.resolve(id))).filter(RunDirectory::hasManifest);
    }

    /** The runs older than the given one, newest first. */
    public Stream<RunDirectory> before(String id) {
        return directories().dropWhile(directory -> !directory.id().equals(id)).skip(1);
    }

    public Optional<RunDirectory> directory(String id) {
        if (!OwnPaths.isRunId(id)) return Optional.empty();
        var directory = new RunDirectory(folder.resolve(id));
        return directory.hasManifest() ? Optional.of(directory) : Optional.empty();
    }

    /** Whether the text is {@code latest} or the id of a stored run. */
    public boolean isReference(String text) {
        return text.equals(LATEST) || directory(text).isPresent();
    }

    /** The newest matching run. A newer run that is damaged is an error, since it may have been a failure. */
    public Optional<StoredRun> latest(Predicate<Manifest> filter) {
        return directories()
                .map(RunDirectory::load)
                .filter(run -> filter.test(run.manifest()))
                .findFirst();
    }

    /** A best-effort {@link #latest}: it skips damaged runs, and searches only the newest 50. */
    public Optional<StoredRun> recent(Predicate<Manifest> filter) {
        return directories()
                .limit(50)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(run -> filter.test(run.manifest()))
                .findFirst();
    }

    /** @param reference an id, or null or {@code latest} for the newest matching run (else the newest of all) */
    public StoredRun find(@Nullable String reference, Predicate<Manifest> filter) {
        if (reference == null || reference.equals(LATEST)) {
            return latest(filter)
                    .or(() -> latest(any -> true))
                    .orElseThrow(() -> new Problem(
                            Problem.Code.NO_SUCH_RUN, "there is no run yet in " + project.root(), "run verify first"));
        }
        return directory(reference)
                .orElseThrow(() -> new Problem(
                        Problem.Code.NO_SUCH_RUN,
                        "there is no run '%s' in %s".formatted(Texts.clip(Texts.plain(reference), 60), project.root()),
                        ids().stream()
                                .findFirst()
                                .map(id -> "give 'latest' or an id from the run history, such as " + id)
                                .orElse("run verify first")))
                .load();
    }

    public static long timeOf(String id) {
        return Long.parseLong(id.substring(id.indexOf('_') + 1, id.lastIndexOf('_')));
    }

    /** Finds a run and waits for its verdict. Throws if it was aborted, or still runs after the timeout. */
    public StoredRun finished(
            @Nullable String reference, Predicate<Manifest> filter, Duration timeout, Cancellation cancellation) {
        var run = find(reference, filter.and(manifest -> manifest.status() != RunStatus.ABORTED))
                .awaited(timeout, cancellation);
        if (run.manifest().status() == RunStatus.RUNNING) {
            throw new Problem(
                    Problem.Code.RUN_IN_PROGRESS,
                    run.id() + " is still running",
                    "call again, and edit nothing meanwhile");
        }
        if (run.manifest().status() == RunStatus.ABORTED) {
            throw new Problem(
                    Problem.Code.RUN_ABORTED,
                    run.id() + " was aborted, and has no verdict: "
                            + run.manifest().summary(),
                    "run verify again");
        }
        return run;
    }
}
