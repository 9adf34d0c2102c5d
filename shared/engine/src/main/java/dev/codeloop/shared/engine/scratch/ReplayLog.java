package dev.codeloop.shared.engine.scratch;

import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Optional;

/** The replays of one gate check, in the order in which they were made: {@code replays/001.json} in a run. */
public record ReplayLog(List<RecordedReplay> replays) {
    private static final String KIND = "replays";

    /** Those of all the run's gate checks, oldest first. */
    public static ReplayLog storedIn(StoredRun run) {
        return new ReplayLog(run.appended(KIND, ReplayLog.class).stream()
                .flatMap(log -> log.replays.stream())
                .toList());
    }

    /** Leaves out what the run has already, so that checking the gate again does not make it grow. */
    public void addTo(StoredRun run) {
        if (replays.isEmpty()) return;
        var stored = storedIn(run).replays;
        var added = replays.stream().filter(replay -> !stored.contains(replay)).toList();
        if (!added.isEmpty()) run.directory().append(KIND, new ReplayLog(added));
    }

    /** The latest outcome of exactly this replay. Empty if it was not made, or was too large to store whole. */
    public Optional<ReplayOutcome> find(String purpose, TreeOverlay tree, ReplayScope scope) {
        return replays.stream()
                .filter(replay -> replay.answers(purpose, tree, scope))
                .reduce((older, newer) -> newer)
                .map(RecordedReplay::outcome);
    }
}
