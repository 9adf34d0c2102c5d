package dev.codeloop.shared.operations.gc;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.roadmap.SectionVerdicts;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Removes old runs, and warns when the run store has grown large. */
public record Retention(RunStore store) {
    private static final int MANY_RUNS = 1000;
    private static final long MANY_BYTES = 1L << 30;
    private static final int HOOK_RUNS_KEPT = 30;

    /** Applies the configured limits, if any, after a run. A failure is ignored, so that it cannot fail that run. */
    public static void applyConfigured(Project project) {
        try {
            var limits = project.config().retention();
            if (limits != null) new Retention(new RunStore(project)).removeExpired(limits, Instant.now(), false);
        } catch (Problem unwritable) {
            // The next run tries again.
        }
    }

    /**
     * Replaces {@link #applyConfigured} after a run that the stop hook started. With no limits configured, only the
     * hook's own older runs are removed. A failure is ignored, so that it cannot fail that run.
     */
    public static void afterHookRun(Project project, StoredRun run) {
        try {
            run.directory().markAutomatic();
            if (project.config().retention() == null) new Retention(new RunStore(project)).removeOldHookRuns();
            else applyConfigured(project);
        } catch (Problem unwritable) {
            // The next run tries again.
        }
    }

    private void removeOldHookRuns() {
        var all = store.directories().toList();
        remove(
                all.stream()
                        .filter(RunDirectory::isAutomatic)
                        .skip(HOOK_RUNS_KEPT)
                        .toList(),
                all,
                false);
    }

    /** Removes the runs that are past either limit. */
    RemovedRuns removeExpired(Config.RetentionSettings limits, Instant now, boolean dryRun) {
        var all = store.directories().toList();
        var expired = IntStream.range(0, all.size())
                .filter(age -> (limits.keepRuns() != null && age >= limits.keepRuns())
                        || (limits.maxAgeDays() != null
                                && all.get(age).created().isBefore(now.minus(Duration.ofDays(limits.maxAgeDays())))))
                .mapToObj(all::get)
                .toList();
        return remove(expired, all, dryRun);
    }

    /**
     * Removes the expired runs, except those that are still needed, still running, or whose steps a kept run reuses.
     */
    private RemovedRuns remove(List<RunDirectory> expired, List<RunDirectory> all, boolean dryRun) {
        var needed = expired.isEmpty() ? Set.<String>of() : neededRuns(all);
        var unneeded = expired.stream()
                .filter(directory -> !needed.contains(directory.id()) && !directory.isLive())
                .collect(toSet());
        var reused = all.stream()
                .filter(directory -> !unneeded.isEmpty() && !unneeded.contains(directory))
                .flatMap(directory -> directory.tryLoad().stream())
                .flatMap(run -> run.manifest().steps().stream().map(StepRecord::reusedFrom))
                .collect(toSet());
        var toRemove = expired.stream()
                .filter(directory -> unneeded.contains(directory) && !reused.contains(directory.id()))
                .toList();
        var removed =
                Stream.concat(toRemove.stream(), store.abandoned().stream()).toList();
        long bytes = removed.stream().mapToLong(RunDirectory::bytes).sum();
        if (!dryRun) removed.forEach(RunDirectory::delete);
        return new RemovedRuns(
                dryRun,
                removed.stream().map(RunDirectory::id).toList(),
                removed.size(),
                bytes,
                all.size() - toRemove.size());
    }

    /** The store's size in words, if it is large enough for a warning. */
    public Optional<String> sizeIfLarge() {
        int count = store.ids().size();
        if (count > MANY_RUNS) return Optional.of(count + " runs");
        long bytes = store.directories().mapToLong(RunDirectory::bytes).sum();
        return bytes > MANY_BYTES ? Optional.of(Texts.bytes(bytes)) : Optional.empty();
    }

    /** The ids of the runs that the gate, metrics and sections look up, however old they are. */
    private Set<String> neededRuns(List<RunDirectory> newestFirst) {
        Predicate<StoredRun> finished = run -> run.manifest().status().hasVerdict();
        Predicate<StoredRun> full =
                finished.and(run -> run.manifest().selection().coversEverything());
        // The run that the gate takes by default.
        Predicate<StoredRun> gated = full.and(run -> !run.manifest().imported())
                .or(run -> run.manifest().status() == RunStatus.FAIL);
        // The run that metrics are compared with.
        Predicate<StoredRun> passedGate =
                run -> run.appended(GateResult.KIND, GateResult.class).stream().anyMatch(GateResult::passed);
        var newestOfEach = Stream.of(finished, full, gated, passedGate)
                .flatMap(kind -> newestFirst.stream()
                        .flatMap(directory -> directory.tryLoad().stream())
                        .filter(kind)
                        .limit(1))
                .map(StoredRun::id);
        return Stream.concat(newestOfEach, SectionVerdicts.in(store).runsToKeep().stream())
                .collect(toSet());
    }
}
