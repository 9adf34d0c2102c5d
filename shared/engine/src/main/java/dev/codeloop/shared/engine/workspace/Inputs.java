package dev.codeloop.shared.engine.workspace;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a workspace's checks depend on beyond its tree: ignored files, dependencies, variables and the machine's tools. */
public final class Inputs {
    private static final Set<String> SETTINGS =
            Set.of("json", "yaml", "yml", "toml", "ini", "cfg", "conf", "properties");

    private final Workspace workspace;
    private final Instant checksBegan;
    private @Nullable OutsideInputs outside;
    private @Nullable InputRecord record;
    private Optional<InputRecord> ofLastRun = Optional.empty();
    private boolean hasReadLastRun;

    Inputs(Workspace workspace, Instant checksBegan) {
        this.workspace = workspace;
        this.checksBegan = checksBegan;
    }

    /** The ignored inputs as they are now. */
    public InputRecord record() {
        synchronized (workspace) {
            if (record == null) {
                var earlier = ofLastRun();
                record = newRecord(
                        earlier, earlier.<Set<String>>map(InputRecord::reports).orElse(Set.of()), Set.of());
            }
            return record;
        }
    }

    /** Records the state of everything outside the tree, for a run whose steps have been stored. */
    public Footprint footprint(RunDirectory run, Footprint.Ending ending) {
        synchronized (workspace) {
            record = newRecord(ofLastRun(), ending.reports(), ending.touched());
        }
        var declared = declaredOutputs();
        var obstacle = ending.obstacle()
                .or(() -> outside().changedDuringChecks().stream()
                        .filter(path -> !ending.reports().contains(path) && !declared.test(path))
                        .findFirst()
                        .map(Footprint::changedFileReason))
                .or(outside()::reasonIncomplete);
        return new Footprint(
                obstacle.isEmpty() ? digestOfEverything() : null,
                obstacle.orElse(null),
                ending.options(),
                conditions().orElse(null),
                environmentDigest(),
                record().keep(workspace.project()),
                Footprint.originOf(run));
    }

    /**
     * A cache key for results on another tree, such as a replay. It covers the environment variables, the tools and the
     * ignored inputs. Empty if something could change undetected.
     */
    public Optional<String> conditions() {
        if (outside().reasonIncomplete().isPresent()) return Optional.empty();
        return Optional.of(Digests.sha256(String.join(
                "\n", CodeLoopBuild.VERSION, environmentDigest(), outside().machine(), record().digest())));
    }

    public String environmentDigest() {
        return SessionVariables.digestWithout(workspace.environment());
    }

    /** Unlike {@link #conditions}, it covers logs and caches too. */
    String digestOfEverything() {
        return Digests.sha256(String.join(
                "\n",
                CodeLoopBuild.VERSION,
                root().toString(),
                environmentDigest(),
                new TreeMap<>(workspace.tree().permissions()).toString(),
                outside().stamps(),
                outside().machine()));
    }

    /**
     * The generated code, {@code .env} files and packages in the record that have since changed or been deleted, unless
     * the last run changed them.
     */
    public List<String> codeChangedSince(InputRecord earlier) {
        var now = outside().inputs();
        return earlier.changedIn(root(), now).stream()
                .filter(path -> earlier.inputs().containsKey(path) && !earlier.mayChurn(path))
                .filter(path -> ofLastRun()
                        .filter(last -> last.wrote(path, now.get(path)))
                        .isEmpty())
                .toList();
    }

    /** Whether the last run's checks wrote this data file, and it has not changed since. */
    boolean isAsLastRunLeftIt(String path) {
        var now = outside().inputs().get(path);
        return ofLastRun()
                .filter(last -> last.mayChurn(path) && last.wrote(path, now))
                .isPresent();
    }

    /**
     * The tracked files, code and {@code .env} files that were written or moved since the given time, even if their
     * content is the same, as after {@code git stash} and {@code git stash pop}. Files that the checks are known to
     * write are left out.
     */
    public List<String> touchedSince(Instant then) {
        var tree = workspace.tree();
        var writtenByChecks = ofLastRun().<Set<String>>map(InputRecord::touched).orElse(Set.of());
        return Stream.concat(
                        tree.files().keySet().stream()
                                .filter(path -> tree.tracked().contains(path) || InputKind.isCode(path)),
                        tree.excluded().stream().filter(InputKind::isEnvFile))
                .filter(path -> !writtenByChecks.contains(path))
                .parallel()
                .filter(path -> Stamp.of(root().resolve(path))
                        .filter(stamp -> !stamp.folder() && !stamp.changed().isBefore(then))
                        .isPresent())
                .toList();
    }

    /**
     * Whether an environment variable, a permission, or an ignored input that the checks do not write is known to
     * differ from when that run was made.
     */
    public boolean differFrom(StoredRun run) {
        if (Footprint.of(run)
                .map(Footprint::environment)
                .filter(then -> !then.equals(environmentDigest()))
                .isPresent()) return true;
        var now = outside().inputs();
        return InputRecord.of(workspace.project(), run).stream()
                .anyMatch(then -> !workspace
                                .tree()
                                .permissionsChangedSince(
                                        then.permissions(), run.tree().files().keySet())
                                .isEmpty()
                        || then.changedIn(root(), now).stream()
                                .anyMatch(path -> !(then.written().contains(path) && then.mayChurn(path))
                                        && !wasWritten(now.get(path))));
    }

    /**
     * The ignored inputs that changed while the checks ran, in places where earlier runs wrote nothing. For a first
     * run, only code, packages and settings count. Call this on {@link Workspace#afterChecks}.
     */
    public List<String> writtenUnexpectedly(Set<String> reports) {
        boolean hasHistory = ofLastRun().isPresent();
        return writtenUnexpectedly(
                path -> !reports.contains(path) && (hasHistory || SETTINGS.contains(PathNames.extension(path))));
    }

    /** Like {@link #writtenUnexpectedly(Set)}, but without files that a background program could be rewriting. */
    public List<String> codeWrittenUnexpectedly() {
        return writtenUnexpectedly(path -> false);
    }

    private List<String> writtenUnexpectedly(Predicate<String> countsIfNotCode) {
        var excluded = Set.copyOf(workspace.tree().excluded());
        UnaryOperator<String> placeOf = path -> PathNames.withParents(path)
                .filter(excluded::contains)
                .findFirst()
                .orElse(path);
        var places = outside().inputs().entrySet().stream()
                .filter(input -> wasWritten(input.getValue())
                        && input.getValue().kind() != InputKind.OUTPUT
                        && (!InputRecord.mayChurn(root(), input.getKey(), input.getValue())
                                || countsIfNotCode.test(input.getKey())))
                .map(input -> placeOf.apply(input.getKey()))
                .collect(toCollection(TreeSet::new));
        if (!places.isEmpty())
            ofLastRun().stream()
                    .flatMap(earlier -> Stream.concat(earlier.written().stream(), earlier.rewritten().stream()))
                    .map(placeOf)
                    .forEach(places::remove);
        return List.copyOf(places);
    }

    private boolean wasWritten(InputWalk.@Nullable Seen input) {
        return input != null && !input.changed().isBefore(checksBegan);
    }

    /** Matches what the configuration lists under {@code outputs}. */
    public Predicate<String> declaredOutputs() {
        try {
            var globs = requireNonNullElse(workspace.config().outputs(), List.<String>of()).stream()
                    .map(glob -> Glob.of("{" + glob.replaceAll("^\\./|/$", "") + "}{,/**}"))
                    .toList();
            return path -> globs.stream().anyMatch(glob -> glob.matches(path));
        } catch (Problem broken) {
            // A broken configuration is reported by the code that needs the rest of it.
            return path -> false;
        }
    }

    OutsideInputs outside() {
        synchronized (workspace) {
            if (outside == null)
                outside = new OutsideInputs(
                        root(), workspace.tree(), workspace.environment(), declaredOutputs(), checksBegan);
            return outside;
        }
    }

    private InputRecord newRecord(Optional<InputRecord> earlier, Set<String> reports, Set<String> touched) {
        return InputRecord.of(root(), workspace.tree(), outside().inputs(), earlier, checksBegan, reports, touched);
    }

    private Optional<InputRecord> ofLastRun() {
        synchronized (workspace) {
            if (!hasReadLastRun) ofLastRun = workspace.fromLastRun(run -> InputRecord.of(workspace.project(), run));
            hasReadLastRun = true;
            return ofLastRun;
        }
    }

    private Path root() {
        return workspace.project().root();
    }
}
