package dev.codeloop.evals.score;

import dev.codeloop.evals.files.Folder;
import java.util.Optional;
import java.util.stream.Stream;

/** The stored scoreboards of a suite's runs, for the dashboard and as baselines. */
public record Snapshots(Folder suite) {
    private Folder folder() {
        return suite.child("reports");
    }

    /** The scoreboards, newest first, as a lazy stream. */
    public Stream<Scoreboard> all() {
        return folder().names().stream()
                .filter(name -> name.endsWith(".json"))
                .flatMap(name -> folder().load(name, Scoreboard.class).stream())
                .filter(board -> board.schemaVersion() == Scoreboard.SCHEMA_VERSION);
    }

    /** Stores the scoreboard, unless it equals the newest one. */
    public void keep(Scoreboard board) {
        if (!all().findFirst().equals(Optional.of(board))) folder().store(Folder.newName() + ".json", board);
    }
}
