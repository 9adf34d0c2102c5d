package dev.codeloop.evals.score;

import dev.codeloop.evals.files.Folder;
import java.util.Optional;
import java.util.stream.Stream;

/** The scoreboards that a suite's runs have left, for the dashboard and as baselines. */
public record Snapshots(Folder suite) {
    private Folder folder() {
        return suite.child("reports");
    }

    /** Newest first, and lazily. */
    public Stream<Scoreboard> all() {
        return folder().names().stream()
                .filter(name -> name.endsWith(".json"))
                .flatMap(name -> folder().load(name, Scoreboard.class).stream())
                .filter(board -> board.schemaVersion() == Scoreboard.SCHEMA_VERSION);
    }

    /** Unless it is the same as the last. */
    public void keep(Scoreboard board) {
        if (!all().findFirst().equals(Optional.of(board))) folder().store(Folder.newName() + ".json", board);
    }
}
