package dev.codeloop.shared.engine.workspace;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TreeRecord;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a stored run is stale ({@link #judge}), and whether it meets the stricter conditions for reuse
 * ({@link #canReuse}).
 */
record ValidityRule(Workspace now) {
    /** Results expire, since a test may depend on the date or on a certificate. */
    static final Duration MAX_AGE = Duration.ofDays(1);

    Validity judge(StoredRun run) {
        var tree = run.tree();
        if (Footprint.of(run)
                .filter(footprint -> footprint.wasTakenAt(run.directory()))
                .isEmpty())
            return new Validity(
                    tree.changedDuringRun(),
                    changedSince(tree, Optional.empty()),
                    "the run has no record of this checkout's ignored files");
        var inputs = InputRecord.of(now.project(), run);
        var changed = changedSince(tree, inputs);
        // Without its record, nothing is known of the ignored files.
        if (changed.isEmpty() && inputs.isEmpty()) changed = List.of(OwnPaths.STATE + "/inputs");
        return new Validity(
                tree.changedDuringRun(), changed, caveat(changed, inputs).orElse(null));
    }

    private Optional<String> caveat(List<String> changed, Optional<InputRecord> inputs) {
        if (!changed.isEmpty())
            return inputs.filter(record -> changed.stream().allMatch(record::mayChurn))
                    .map(any -> "if no check reads it, list it under \"outputs\" in " + Config.PATH);
        var notRead = now.inputs().outside().notRead();
        return notRead.isEmpty()
                ? Optional.empty()
                : Optional.of("only a part of " + Texts.some(notRead, 3) + " could be compared");
    }

    List<String> changedSince(TreeRecord then, Optional<InputRecord> inputs) {
        var tree = now.tree();
        var changed = new LinkedHashSet<>(then.changedIn(tree));
        var doubtful = new HashSet<String>();
        var addedOrRemoved = new HashSet<String>();
        var busyFolders = then.leftBehind().stream().map(PathNames::parent).collect(toSet());
        for (var path : changed) {
            if (!then.files().containsKey(path)) addedOrRemoved.add(path);
            boolean mayBeBackgroundWrite = then.leftBehind().contains(path)
                    || (addedOrRemoved.contains(path)
                            && path.contains("/")
                            && busyFolders.contains(PathNames.parent(path)));
            if (mayBeBackgroundWrite && !tree.tracked().contains(path) && RewrittenFiles.isPossibleFor(path))
                doubtful.add(path);
        }
        inputs.ifPresent(record -> {
            changed.addAll(tree.permissionsChangedSince(
                    record.permissions(), then.files().keySet()));
            // After an ordinary edit the run is stale anyway, so skip the walk outside the tree.
            if (!doubtful.containsAll(changed)) return;
            var root = now.project().root();
            var seen = now.inputs().outside().inputs();
            for (var path : record.changedIn(root, seen)) {
                // A later partial run rewrites the same outputs as the full run did. That is not a change.
                if (record.written().contains(path) && now.inputs().isAsLastRunLeftIt(path)) continue;
                changed.add(path);
                var before = record.inputs().get(path);
                var after = seen.get(path);
                if (before == null || after == null) addedOrRemoved.add(path);
                if (after != null
                        ? InputRecord.mayChurn(root, path, after)
                        : requireNonNull(before).mayChurn()) doubtful.add(path);
            }
        });
        if (!changed.isEmpty() && doubtful.containsAll(changed))
            changed.removeAll(RewrittenFiles.among(now.project().root(), doubtful, addedOrRemoved));
        return List.copyOf(changed);
    }

    /**
     * Whether the run can be reused: it is recent and not stale, and a new run would see the same files, variables and
     * tools.
     */
    boolean canReuse(StoredRun run) {
        return run.manifest().status().hasVerdict()
                && now.tree().hash().equals(run.manifest().source().tree())
                && Workspace.isRecent(run.directory().created())
                && Footprint.of(run)
                        .filter(then -> then.digest() != null && then.wasTakenAt(run.directory()))
                        .filter(then -> now.inputs().environmentDigest().equals(then.environment()))
                        .filter(then -> now.inputs().digestOfEverything().equals(then.digest()))
                        .isPresent()
                && now.validity(run).holds();
    }
}
