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
    private static final Duration JUST_BEGUN = Duration.ofMinutes(1);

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

    /** Folders with no manifest, which a kill left while a run was begun or removed. Nobody will write to them again. */
    public List<RunDirectory> abandoned() {
        var suspects = ids().stream()
                .map(id -> new RunDirectory(folder.resolve(id)))
                .filter(RunDirectory::isRemnant)
                .toList();
        if (suspects.isEmpty()) return suspects;
        // A run is begun under this lock. The age is for a process that the lock does not reach, as on a shared drive.
        try (var mutex = lockStore()) {
            long recently = Instant.now().minus(JUST_BEGUN).toEpochMilli();
            return suspects.stream()
                    .filter(directory -> directory.isRemnant() && !directory.isLive())
                    .filter(directory -> Math.min(
                                    timeOf(directory.id()),
                                    directory.path().toFile().lastModified())
                            < recently)
                    .toList();
        }
    }

    /** Newest first. No manifest is read for this. */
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

    /** Newest first, and lazily. A folder with no manifest is a run that never began. */
    public Stream<RunDirectory> directories() {
        return ids().stream().map(id -> new RunDirectory(folder.resolve(id))).filter(RunDirectory::hasManifest);
    }

    /** Those older than a run, newest first. */
    public Stream<RunDirectory> before(String id) {
        return directories().dropWhile(directory -> !directory.id().equals(id)).skip(1);
    }

    public Optional<RunDirectory> directory(String id) {
        return Optional.of(id)
                .filter(OwnPaths::isRunId)
                .map(name -> new RunDirectory(folder.resolve(name)))
                .filter(RunDirectory::hasManifest);
    }

    /** Whether this is {@code latest} or the id of a run that is here. */
    public boolean isReference(String text) {
        return text.equals(LATEST) || directory(text).isPresent();
    }

    /** The newest run that fits. A damaged one on the way is an error, since it may have been a failure. */
    public Optional<StoredRun> latest(Predicate<Manifest> fits) {
        return directories()
                .map(RunDirectory::load)
                .filter(run -> fits.test(run.manifest()))
                .findFirst();
    }

    /** Like {@link #latest}, for what is only a clue: damaged runs are passed over, and old ones not searched. */
    public Optional<StoredRun> recent(Predicate<Manifest> fits) {
        return directories()
                .limit(50)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(run -> fits.test(run.manifest()))
                .findFirst();
    }

    /** @param reference an id, or null or {@code latest} for the newest run that {@code fits} */
    public StoredRun find(@Nullable String reference, Predicate<Manifest> fits) {
        if (reference == null || reference.equals(LATEST)) {
            return latest(fits)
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

    /** The run with its verdict, waited for if it is still in progress. */
    public StoredRun finished(
            @Nullable String reference, Predicate<Manifest> fits, Duration patience, Cancellation cancellation) {
        var run = find(reference, fits.and(manifest -> manifest.status() != RunStatus.ABORTED))
                .awaited(patience, cancellation);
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
