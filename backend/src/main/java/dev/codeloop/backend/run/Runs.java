package dev.codeloop.backend.run;

import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.run.Manifest;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the table of runs, which {@link RunIntake} fills. */
public record Runs(Database database, Clock clock) {
    /** A run's manifest and gate result, as JSON text. */
    public record Documents(String manifest, @Nullable String gate) {}

    /** How many runs a project has. */
    public record Tally(String project, int runs) {}

    private static final String SELECT = "SELECT " + Run.COLUMNS + " FROM runs WHERE repository = ? ";
    private static final String NEWEST_FIRST = " ORDER BY started_ms DESC, run_id DESC LIMIT ?";

    public Run named(Repository repository, String runId) {
        return find(repository, runId)
                .orElseThrow(() -> new Refusal(404, repository.name() + " has no such run", "pick one from its list"));
    }

    Optional<Run> find(Repository repository, String runId) {
        return database.first(Run.class, SELECT + "AND run_id = ?", repository.name(), runId);
    }

    Documents textsOf(Run run) {
        return database.first(Documents.class, "SELECT manifest, gate FROM runs WHERE id = ?", run.id())
                .orElseThrow(() -> new Refusal(404, "the run has just been deleted", "pick another"));
    }

    Manifest manifestOf(Run run) {
        return Json.mapper().readValue(textsOf(run).manifest, Manifest.class);
    }

    /** The matching runs, with one more than the filter's limit if there are older ones. */
    public List<Run> matching(Repository repository, Filter filter) {
        var project = filter.project().equals(repository.name()) ? "" : filter.project();
        return database.list(
                Run.class,
                SELECT
                        + "AND (? OR project = ?) AND (? OR branch = ?) AND (? OR tone = ? OR (status = ? AND status <> 'pass')) AND POSITION(? IN LOWER(run_id || ' ' || summary)) > 0"
                        + NEWEST_FIRST + " OFFSET ?",
                repository.name(),
                filter.project().isEmpty(),
                project,
                filter.branch().isEmpty(),
                filter.branch(),
                filter.status().isEmpty(),
                filter.status(),
                filter.status(),
                filter.text().isEmpty() ? " " : filter.text().toLowerCase(Locale.ROOT),
                filter.limit() + 1,
                filter.offset());
    }

    public SortedMap<String, Integer> projects(Repository repository) {
        var counts = new TreeMap<String, Integer>();
        database.list(
                        Tally.class,
                        "SELECT project, CAST(COUNT(*) AS INT) AS runs FROM runs WHERE repository = ? GROUP BY project",
                        repository.name())
                .forEach(tally -> counts.put(Run.projectName(repository.name(), tally.project), tally.runs));
        return counts;
    }

    /**
     * The conclusive runs of the default branch, the newest commit first, so that a run from a stale clone hides no
     * later commit. For the same commit, CI's run comes before a laptop's, since CI has the true base.
     */
    public List<Run> onDefaultBranch(Repository repository, String project, int limit) {
        return database.list(
                Run.class,
                SELECT
                        + "AND project = ? AND branch = ? AND conclusive ORDER BY commit_ms DESC, by_ci DESC, started_ms DESC, run_id DESC LIMIT ?",
                repository.name(),
                project,
                repository.defaultBranch(),
                limit);
    }

    Optional<Run> latestByCi(String repository, String project, String commit) {
        return database.first(
                Run.class,
                SELECT + "AND project = ? AND head_sha = ? AND by_ci" + NEWEST_FIRST,
                repository,
                project,
                commit,
                1);
    }

    List<String> projectsOfCi(String repository, Duration lately) {
        return database.list(
                String.class,
                "SELECT DISTINCT project FROM runs WHERE repository = ? AND by_ci AND started_ms > ? ORDER BY project LIMIT 20",
                repository,
                clock.millis() - lately.toMillis());
    }
}
