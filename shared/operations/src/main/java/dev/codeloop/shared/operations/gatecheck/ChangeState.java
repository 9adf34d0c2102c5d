package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.gate.Policy;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The state of the current change, read from stored runs without running anything.
 *
 * @param run the latest full run, or a later partial one that failed
 * @param changed the files that have changed since that run, and so make it stale
 */
public record ChangeState(Workspace workspace, Optional<StoredRun> run, List<String> changed) {
    public static ChangeState of(Workspace workspace) {
        return of(workspace, latestRun(workspace.project()));
    }

    public static ChangeState of(Workspace workspace, Optional<StoredRun> run) {
        return new ChangeState(
                workspace,
                run,
                run.filter(found -> found.manifest().status().hasVerdict())
                        .map(found -> workspace.validity(found).changed())
                        .orElse(List.of()));
    }

    /** The latest full run, or a later partial one that failed. It may still be running. */
    public static Optional<StoredRun> latestRun(Project project) {
        return new RunStore(project)
                .latest(manifest -> manifest.status() != RunStatus.ABORTED
                        && (manifest.selection().coversEverything() || manifest.status() == RunStatus.FAIL));
    }

    /** The run, if it has finished and is not stale. */
    public Optional<StoredRun> current() {
        return run.filter(found -> found.manifest().status().hasVerdict() && changed.isEmpty());
    }

    /**
     * The latest gate result of the current run that still applies. One does not apply if it used another base or a
     * laxer preset, or if the run was stale at the time.
     */
    public Optional<GateResult> gate() {
        return current().flatMap(found -> {
            var verdicts = GateResult.allOf(found).stream()
                    .filter(gate -> gate.passingGates().contains(Gate.FRESH))
                    .toList();
            if (verdicts.isEmpty()) return Optional.empty();
            boolean wasBlocked = verdicts.get(verdicts.size() - 1).couldNotReadItsBase();
            var bases = Workspace.ifReadable(() -> {
                var usual = GateBases.usual(workspace);
                // In a partial clone the base's file list may be readable while the files' content is not.
                if (wasBlocked)
                    usual.all()
                            .forEach(base ->
                                    PartialCheckout.requireEnough(workspace.changes(base, workspace.leftBehind())));
                return Optional.of(usual);
            });
            if (bases.isEmpty()) return latest(verdicts, GateResult::couldNotReadItsBase);
            var preset = Policy.of(workspace.project(), bases.get().all()).preset();
            // A result that could not read its base has a null base, so it stops matching once the base is readable.
            return latest(
                    verdicts,
                    gate -> gate.preset().isAtLeast(preset)
                            && Objects.equals(gate.base(), bases.get().shown()));
        });
    }

    private static Optional<GateResult> latest(List<GateResult> verdicts, Predicate<GateResult> fits) {
        return verdicts.stream().filter(fits).reduce((older, newer) -> newer);
    }

    /** Why there is no current run. */
    public String whyNoCurrentRun() {
        if (run.isEmpty()) return "there is no full run yet";
        return changed.isEmpty()
                ? run.get().id() + " is still running"
                : Texts.some(changed, 3) + " changed since the last full run began";
    }
}
