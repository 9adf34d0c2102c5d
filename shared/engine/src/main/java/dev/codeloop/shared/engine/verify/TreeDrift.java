package dev.codeloop.shared.engine.verify;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.FileChange;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.Footprint;
import dev.codeloop.shared.engine.workspace.RewrittenFiles;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Classifies the files that changed while the steps ran: either the checks wrote them, or they invalidate the evidence.
 * The file system does not say who wrote a file, so in a doubtful case the checks run once more with that file in
 * place.
 */
final class TreeDrift {
    /** Reports are often named by the time, a process id or a hash. */
    private static final Pattern SERIAL = Pattern.compile("[0-9a-f]*\\d[0-9a-f]*");

    private final Workspace before;
    private final Workspace after;
    private final Set<String> reports;
    private final Predicate<String> declared;
    private final Glob harness = Stacks.TREE_RULES.harnessGlob();
    private final Set<String> leftBehind = new TreeSet<>();
    private final Set<String> changed = new TreeSet<>();
    private final Set<String> unexplained = new TreeSet<>();
    private final Set<String> touched = new HashSet<>();
    private final Set<String> touchedTwice = new HashSet<>();

    /**
     * @param written untracked files that the checks are known to write
     * @param inputs the ignored inputs that were written unexpectedly
     * @param began when the attempt began
     */
    private TreeDrift(
            Workspace before,
            Workspace after,
            Set<String> reports,
            Collection<String> written,
            List<String> inputs,
            Instant began) {
        this.before = before;
        this.after = after;
        this.reports = reports;
        this.declared = after.inputs().declaredOutputs();
        var writtenByChecks = new HashSet<>(written);
        writtenByChecks.addAll(reports);
        classifyFiles(writtenByChecks);
        // In CI only the checks write files, and there is never an earlier run to learn their outputs from.
        if (!after.environment().inCi()) {
            unexplained.addAll(after.tree()
                    .permissionsChangedSince(
                            before.tree().permissions(), before.tree().files().keySet()));
            unexplained.addAll(inputs);
            touched.addAll(after.inputs().touchedSince(began));
            unexplained.addAll(touched);
        }
        unexplained.removeIf(path -> writtenByChecks.contains(path) || declared.test(path));
    }

    /** @param reports the files that the steps are known to write */
    static TreeDrift ofFirstAttempt(Workspace before, Workspace after, Set<String> reports, Instant began) {
        return new TreeDrift(
                before, after, reports, before.leftBehind(), after.inputs().writtenUnexpectedly(reports), began);
    }

    /**
     * @param times the result of {@link #timesOfUnexplained} from before the second attempt
     */
    TreeDrift ofSecondAttempt(Workspace last, Set<String> laterReports, Map<String, Long> times, Instant began) {
        // A file that the second attempt did not write again may be someone's edit, so it stays part of the change.
        var written = new HashSet<>(leftBehind);
        timesOfUnexplained().forEach((path, time) -> {
            if (!time.equals(times.get(path))) written.add(path);
        });
        var second =
                new TreeDrift(after, last, laterReports, written, last.inputs().codeWrittenUnexpectedly(), began);
        touched.stream().filter(second.touched::contains).forEach(second.touchedTwice::add);
        var kinds = unexplained.stream().map(PathNames::extension).collect(toSet());
        for (var path : second.unexplained) {
            if (unexplained.contains(path)) continue;
            boolean isNew = !after.tree().files().containsKey(path)
                    && last.tree().files().containsKey(path);
            if (isNew && !FileRoles.isSource(path) && kinds.contains(PathNames.extension(path)))
                second.leftBehind.add(path);
            else second.changed.add(path);
        }
        second.unexplained.clear();
        return second;
    }

    private void classifyFiles(Set<String> writtenByChecks) {
        var then = before.tree();
        var now = after.tree();
        writtenByChecks.stream()
                .filter(path -> now.files().containsKey(path) && !now.tracked().contains(path))
                .forEach(leftBehind::add);
        var namePatterns =
                writtenByChecks.stream().map(TreeDrift::withoutSerial).collect(toSet());
        var maybeBackground = new ArrayList<String>();
        for (var change : now.changesSince(then.files())) {
            var path = change.path();
            boolean tracked = then.tracked().contains(path) || now.tracked().contains(path);
            if (declared.test(path) || (!tracked && writtenByChecks.contains(path))) continue;
            if (tracked) changed.add(path);
            else if (change.kind() != FileChange.Kind.ADDED)
                (RewrittenFiles.isPossibleFor(path) ? maybeBackground : changed).add(path);
            else if (couldBePickedUp(path)) changed.add(path);
            else if (!FileRoles.isSource(path)
                    && (after.environment().inCi() || namePatterns.contains(withoutSerial(path)))) leftBehind.add(path);
            else unexplained.add(path);
        }
        var background =
                changed.isEmpty() ? RewrittenFiles.among(after.project().root(), maybeBackground) : Set.<String>of();
        for (var path : maybeBackground) (background.contains(path) ? leftBehind : unexplained).add(path);
    }

    /**
     * Whether the next run would compile the new file, run it as a test or read it as harness. If so, this run did not
     * test it, whoever wrote it.
     */
    private boolean couldBePickedUp(String path) {
        return harness.matches(path)
                || FileRoles.isNamedTest(path)
                || (FileRoles.isSource(path)
                        && before.tree().files().keySet().stream().anyMatch(other -> isSameKindInFolder(path, other)));
    }

    private static boolean isSameKindInFolder(String one, String other) {
        int slash = one.lastIndexOf('/');
        return slash == other.lastIndexOf('/')
                && one.regionMatches(0, other, 0, slash)
                && PathNames.extension(one).equals(PathNames.extension(other));
    }

    private static String withoutSerial(String path) {
        return SERIAL.matcher(path).replaceAll("#");
    }

    boolean callsForSecondAttempt() {
        return changed.isEmpty() && !unexplained.isEmpty();
    }

    /** The untracked files, permissions and ignored inputs that either the checks or someone else may have changed. */
    List<String> unexplained() {
        return List.copyOf(unexplained);
    }

    /** The modification time of each unexplained file. */
    Map<String, Long> timesOfUnexplained() {
        var root = after.project().root();
        return unexplained.stream()
                .collect(toMap(path -> path, path -> root.resolve(path).toFile().lastModified()));
    }

    /**
     * The files that both attempts wrote. They are recorded so that later runs need no second attempt because of them.
     */
    Set<String> touchedByTheChecks() {
        return touchedTwice;
    }

    TreeRecord record() {
        return new TreeRecord(after.tree().files(), List.copyOf(leftBehind), List.copyOf(changed));
    }

    /**
     * Why this run cannot be reused, if it left an unexpected file behind: the checks might not pass with that file
     * there.
     */
    Optional<String> reasonNotReusable() {
        return after.tree().changesSince(before.tree().files()).stream()
                .map(FileChange::path)
                .filter(path -> !reports.contains(path) && !declared.test(path))
                .findFirst()
                .map(Footprint::changedFileReason);
    }
}
