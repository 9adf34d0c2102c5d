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
import dev.codeloop.shared.operations.roadmap.Verdicts;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Removes old runs, and notices a store that has grown large. */
public record Retention(RunStore store) {
    private static final int MANY_RUNS = 1000;
    private static final long MANY_BYTES = 1L << 30;
    private static final int HOOK_RUNS_KEPT = 30;

    /** After a run, where the configuration asks for it. A failure here takes nothing from that run. */
    public static void applyConfigured(Project project) {
        try {
            var limits = project.config().retention();
            if (limits != null) new Retention(new RunStore(project)).collect(limits, Instant.now(), false);
        } catch (Problem unwritable) {
            // The next run tries again.
        }
    }

    /**
     * After a run that the stop hook made by itself, in place of {@link #applyConfigured}. With no limits configured, only
     * the hook's own older runs go. A failure here takes nothing from that run.
     */
    public static void afterHookRun(Project project, StoredRun run) {
        try {
            run.directory().markUnasked();
            if (project.config().retention() == null) new Retention(new RunStore(project)).collectUnasked();
            else applyConfigured(project);
        } catch (Problem unwritable) {
            // The next run tries again.
        }
    }

    private void collectUnasked() {
        var all = store.directories().toList();
        remove(all.stream().filter(RunDirectory::isUnasked).skip(HOOK_RUNS_KEPT).toList(), all, false);
    }

    /** A run goes if it is past either limit. */
    public Cleanup collect(Config.RetentionSettings limits, Instant now, boolean dryRun) {
        var all = store.directories().toList();
        var past = IntStream.range(0, all.size())
                .filter(age -> (limits.keepRuns() != null && age >= limits.keepRuns())
                        || (limits.maxAgeDays() != null
                                && all.get(age).created().isBefore(now.minus(Duration.ofDays(limits.maxAgeDays())))))
                .mapToObj(all::get)
                .toList();
        return remove(past, all, dryRun);
    }

    /** The gate needs the newest whole run and any later failure, metrics the last that it passed, and each section its own last pass. */
    private Cleanup remove(List<RunDirectory> past, List<RunDirectory> all, boolean dryRun) {
        var needed = past.isEmpty()
                ? Set.<String>of()
                : Stream.<Predicate<StoredRun>>of(
                                run -> run.manifest().status().hasVerdict(),
                                run -> run.manifest().status().hasVerdict()
                                        && run.manifest().selection().coversEverything(),
                                run -> run.manifest().status() == RunStatus.FAIL
                                        || (run.manifest().status().hasVerdict()
                                                && run.manifest().selection().coversEverything()
                                                && !run.manifest().imported()),
                                run -> run.appended(GateResult.KIND, GateResult.class).stream()
                                        .anyMatch(GateResult::passed))
                        .flatMap(which -> all.stream()
                                .flatMap(directory -> directory.tryLoad().stream())
                                .filter(which)
                                .limit(1))
                        .map(StoredRun::id)
                        .collect(toSet());
        var ofSections = past.isEmpty() ? Set.<String>of() : Verdicts.in(store).runsToKeep();
        var unneeded = past.stream()
                .filter(directory ->
                        !needed.contains(directory.id()) && !ofSections.contains(directory.id()) && !directory.isLive())
                .collect(toSet());
        var reused = all.stream()
                .filter(directory -> !unneeded.isEmpty() && !unneeded.contains(directory))
                .flatMap(directory -> directory.tryLoad().stream())
                .flatMap(run -> run.manifest().steps().stream().map(StepRecord::reusedFrom))
                .collect(toSet());
        var going = past.stream()
                .filter(directory -> unneeded.contains(directory) && !reused.contains(directory.id()))
                .toList();
        var removed = Stream.concat(going.stream(), store.abandoned().stream()).toList();
        long bytes = removed.stream().mapToLong(RunDirectory::bytes).sum();
        if (!dryRun) removed.forEach(RunDirectory::delete);
        return new Cleanup(
                dryRun,
                removed.stream().map(RunDirectory::id).toList(),
                removed.size(),
                bytes,
                all.size() - going.size());
    }

    /** Empty while it is small. */
    public Optional<String> excess() {
        int count = store.ids().size();
        if (count > MANY_RUNS) return Optional.of(count + " runs");
        long bytes = store.directories().mapToLong(RunDirectory::bytes).sum();
        return bytes > MANY_BYTES ? Optional.of(Texts.bytes(bytes)) : Optional.empty();
    }
}
