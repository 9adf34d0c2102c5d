package dev.codeloop.shared.engine.preexisting;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.CacheEntry;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The results of the base that are available without running anything: from a stored run of the same tree, or from the
 * gate's replay of it.
 */
public final class BaseResults {
    private static final int KEPT = 20;

    private final Project project;
    private final ChangeSet changes;
    private final Manifest run;

    /**
     * @param run the current run; only results with the same toolchain versions are used
     */
    public BaseResults(Project project, ChangeSet changes, Manifest run) {
        this.project = project;
        this.changes = changes;
        this.run = run;
    }

    /**
     * The base's lint from a run with the same variables, tools and ignored inputs. The gate accepts only this as proof
     * that a finding is old.
     */
    public Optional<BaseLint> lintUnder(String conditions) {
        try {
            return runsOfBase(any -> true)
                    .filter(stored ->
                            Footprint.of(stored).map(Footprint::conditions).equals(Optional.of(conditions)))
                    .findFirst()
                    .map(stored -> lintOf(stored.steps(), stored.findings()));
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }

    /** The base's lint from any run or the cache. It is only used to label issues, which changes no verdict. */
    Optional<BaseLint> lint() {
        try {
            return runOfBase(any -> true)
                    .map(stored -> lintOf(stored.steps(), stored.findings()))
                    .or(() -> cached().read());
        } catch (Problem damaged) {
            return cached().read();
        }
    }

    public static BaseLint lintOf(List<StepRecord> steps, List<RecordedFinding> findings) {
        return new BaseLint(
                findings,
                steps.stream()
                        .filter(step -> step.kind() == StepKind.LINT && step.status() == StepStatus.FAIL)
                        .map(StepRecord::id)
                        .toList());
    }

    /** The newest run that had the base's tree, apart from what the checks left behind. */
    Optional<StoredRun> runOfBase(Predicate<Selection> selection) {
        return runsOfBase(selection).findFirst();
    }

    private Stream<StoredRun> runsOfBase(Predicate<Selection> selection) {
        var files = changes.base().files();
        var hash = TreeSnapshot.hashOf(files);
        return new RunStore(project)
                .directories()
                .limit(200)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(other -> other.manifest().status().hasVerdict()
                        && !other.manifest().imported()
                        && selection.test(other.manifest().selection())
                        && other.manifest().toolchains().equals(run.toolchains()))
                .filter(other -> hash.equals(other.manifest().source().tree())
                        || (other.manifest().source().clean()
                                && Objects.equals(
                                        other.manifest().source().commit(),
                                        changes.base().base().commit())))
                .limit(5)
                .filter(other -> other.tree().isOf(files));
    }

    /** Caches the lint results, if possible. Without them, the next run labels no finding as pre-existing. */
    public void keep(BaseLint lint) {
        cached().keep(lint, KEPT);
    }

    private CacheEntry<BaseLint> cached() {
        return CacheEntry.in(
                OwnFolders.state(project).resolve("base-lint"),
                BaseLint.class,
                CodeLoopBuild.VERSION,
                TreeSnapshot.hashOf(changes.base().files()),
                new TreeMap<>(run.toolchains()).toString());
    }
}
