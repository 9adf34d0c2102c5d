package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.ScanMemory;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project as one operation sees it: its configuration, tree, base and change. Each is read on first use and then
 * cached, so that all parts of the operation agree. Use {@link #reread} to see later changes.
 */
public final class Workspace {
    /** The file system's clock lags behind the process's by up to a tick. */
    private static final Duration CLOCK_LAG = Duration.ofMillis(20);

    private final Project project;
    private final Environment environment;
    private final ScanMemory memory;
    private final Bases bases;
    private final Inputs inputs;
    private final Map<Map.Entry<BaseTree, List<String>>, ChangeSet> changes = new HashMap<>();
    private final Map<String, Validity> validities = new HashMap<>();
    private @Nullable TreeSnapshot tree;
    private @Nullable List<String> leftBehind;

    /**
     * @param checksBegan when the checks began, for a workspace opened after them; otherwise {@link Instant#MAX}
     */
    private Workspace(Project project, Environment environment, ScanMemory memory, Bases bases, Instant checksBegan) {
        this.project = project;
        this.environment = environment;
        this.memory = memory;
        this.bases = bases;
        this.inputs = new Inputs(this, checksBegan);
    }

    public static Workspace open(Project project, Environment environment) {
        return open(project, environment, new ScanMemory());
    }

    static Workspace open(Project project, Environment environment, ScanMemory memory) {
        return new Workspace(
                project.readingConfigOnce(), environment, memory, new Bases(project, environment), Instant.MAX);
    }

    /** Supplies a tree that is already scanned. Call this before anything is read. */
    Workspace withTree(TreeSnapshot scanned) {
        tree = scanned;
        return this;
    }

    /** Opens a new workspace on the same project, with nothing read yet. */
    public Workspace reread() {
        return open(project, environment, memory);
    }

    /**
     * Opens a new workspace after the checks have run. It keeps this one's configuration and bases, from which they
     * were planned.
     */
    public Workspace afterChecks(Instant began) {
        return new Workspace(project, environment, memory, bases, began);
    }

    /** The project, with its configuration cached. */
    public Project project() {
        return project;
    }

    public Environment environment() {
        return environment;
    }

    public Config config() {
        return project.config();
    }

    public synchronized TreeSnapshot tree() {
        if (tree == null) tree = TreeSnapshot.take(project.root(), Stacks.TREE_RULES, environment, memory);
        return tree;
    }

    /** What the checks depend on beyond the tree. */
    public Inputs inputs() {
        return inputs;
    }

    /**
     * The requested revision; else the tree that the latest {@code hook start} saw; else the branch's base. Empty outside
     * git and before the first commit, unless a hook has run.
     *
     * @throws Problem if there is one that cannot be read
     */
    public Optional<BaseTree> base(@Nullable String requested) {
        return requested != null ? bases.ofRevision(requested) : sessionBase().or(this::branchBase);
    }

    /** The merge base with the default branch, or else HEAD. */
    public Optional<BaseTree> branchBase() {
        return bases.ofRevision(null);
    }

    public Optional<BaseTree> sessionBase() {
        return bases.ofSession();
    }

    /**
     * Like {@link #base}, but empty if the base is unreadable. For callers that only describe a change; the gate
     * reports the problem.
     */
    public Optional<BaseTree> baseIfReadable(@Nullable String requested) {
        return ifReadable(() -> base(requested));
    }

    /** Calls the supplier, and returns empty if it fails because the base is unreadable. */
    public static <T> Optional<T> ifReadable(Supplier<Optional<T>> question) {
        try {
            return question.get();
        } catch (Problem problem) {
            if (problem.code() != Problem.Code.UNREADABLE_BASE) throw problem;
            return Optional.empty();
        }
    }

    /**
     * @param writtenByChecks untracked files that the checks wrote, which are no part of the change
     * @throws Problem if the base's side of it cannot be read
     */
    public synchronized ChangeSet changes(BaseTree base, List<String> writtenByChecks) {
        return changes.computeIfAbsent(
                Map.entry(base, writtenByChecks),
                any -> ChangeSet.between(project.root(), base, tree(), writtenByChecks));
    }

    /** The untracked files that the last run's checks wrote. */
    public synchronized List<String> leftBehind() {
        if (leftBehind == null)
            leftBehind =
                    fromLastRun(run -> Optional.of(run.tree().leftBehind())).orElse(List.of());
        return leftBehind;
    }

    /**
     * Reads something from the last run with a verdict; empty if that run is damaged. Use it only where the answer is
     * optional, such as to save work.
     */
    <T> Optional<T> fromLastRun(Function<StoredRun, Optional<T>> question) {
        try {
            return new RunStore(project)
                    .recent(manifest -> manifest.status().hasVerdict())
                    .flatMap(question);
        } catch (Problem damaged) {
            return Optional.empty();
        }
    }

    /**
     * Describes the commit, branch and tree for a run's manifest.
     *
     * @param writtenByChecks files that the checks wrote, which do not make the tree dirty
     */
    public Manifest.Source source(List<String> writtenByChecks) {
        return GitRepository.peek(project.root(), environment, git -> {
                    var head = git.head();
                    boolean clean = ifReadable(() -> head.map(commit -> bases.filesOf(new Base(commit, "HEAD")))
                                    .map(committed -> ChangeSet.paths(committed, tree(), writtenByChecks)
                                            .isEmpty()))
                            .orElse(false);
                    return Optional.of(
                            new Manifest.Source(head.orElse(null), git.branch().orElse(null), tree().hash(), clean));
                })
                .orElseGet(() -> new Manifest.Source(null, null, tree().hash(), false));
    }

    /**
     * Whether a run with a verdict still describes the project. The caller's environment variables and tools are not
     * compared, so a run can be judged from another shell or job.
     */
    public synchronized Validity validity(StoredRun run) {
        return validities.computeIfAbsent(run.id(), id -> new ValidityRule(this).judge(run));
    }

    /** Whether the run's results may be reused instead of running the checks. */
    public boolean canReuse(StoredRun run) {
        return new ValidityRule(this).canReuse(run);
    }

    /** The files that would make a run stale if it had been made on the earlier workspace. */
    public List<String> changedSince(Workspace earlier) {
        return new ValidityRule(this)
                .changedSince(
                        new TreeRecord(earlier.tree().files(), earlier.leftBehind(), List.of()),
                        Optional.of(earlier.inputs.record()));
    }

    /** Whether a result from that time is recent enough to be reused. */
    public static boolean isRecent(Instant made) {
        return Duration.between(made, Instant.now()).abs().compareTo(ValidityRule.MAX_AGE) < 0;
    }

    /**
     * Whether a file of the tree has been modified, or a file added to one of its folders, since the tree was read. It
     * checks only timestamps, and lists no folder.
     */
    public boolean mayBeOutdated() {
        var since = tree().takenAt().minus(CLOCK_LAG);
        var files = tree().files().keySet();
        return Stream.of(
                        files.stream(),
                        files.stream().map(PathNames::parent).distinct(),
                        tree().excluded().stream().filter(InputKind::isCode))
                .flatMap(paths -> paths)
                .anyMatch(path -> Stamp.of(project.root().resolve(path))
                        .filter(stamp -> stamp.changed().isBefore(since))
                        .isEmpty());
    }

    public boolean wasReadBeforeTheEndOf(StoredRun run) {
        var end = run.manifest().finishedAt();
        return end != null && tree().takenAt().isBefore(end);
    }
}
