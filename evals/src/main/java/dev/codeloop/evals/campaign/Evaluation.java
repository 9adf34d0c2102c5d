package dev.codeloop.evals.campaign;

import dev.codeloop.evals.attempt.EvalStore;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.judge.Judging;
import dev.codeloop.evals.score.Scoreboard;
import dev.codeloop.evals.score.Snapshots;
import dev.codeloop.evals.suite.Filter;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.suite.Suite;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A suite with its store, and the filter that selects the part of it that a command works on. */
public record Evaluation(Suite suite, EvalStore store, Filter filter) {
    /** @param elsewhere a folder to use instead of the project's own store, or null */
    public static Evaluation open(YamlLocation file, Project project, @Nullable Path elsewhere, Filter filter) {
        var suite = Suite.read(file);
        return new Evaluation(suite, new EvalStore(project, elsewhere, suite.name()), filter);
    }

    public List<Slot> slots() {
        return filter.apply(suite);
    }

    public Judging judging() {
        return new Judging(suite.judge(), store, suite);
    }

    public Scoreboard scoreboard() {
        return Scoreboard.of(slots(), judging());
    }

    /** Stores the scoreboard of the whole suite, even if only a part was run. */
    void keepSnapshot() {
        var board = Scoreboard.of(suite.slots(filter.repeat()), judging());
        if (!board.attempts().isEmpty()) new Snapshots(store.folder()).keep(board);
    }

    /** Merges the stores of shards into this one. Nothing is run. */
    public CampaignResult.Shown merge(List<Path> sources) {
        var merged = store.merge(sources, slots());
        keepSnapshot();
        var notes = new ArrayList<>(List.of(Texts.count(merged.added(), "attempt") + " added"));
        if (merged.ignored() > 0)
            notes.add(Texts.count(merged.ignored(), "attempt")
                    + " left out, of another suite or another version of this one");
        return CampaignResult.of(this, scoreboard(), false, 0, null, notes);
    }
}
