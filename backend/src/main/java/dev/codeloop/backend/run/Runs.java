package dev.codeloop.backend.run;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.json.Json;
import dev.codeloop.shared.result.GateResult;
import dev.codeloop.shared.text.Texts;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The table of runs. */
public record Runs(Database database, Clock clock) {
    /** A run's two texts. */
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

    /**
     * A run that is here stays as it is, unless gate checks have been added to it since.
     *
     * @return whether it is new
     */
    boolean add(Repository repository, Submission submission, Caller caller) {
        var manifest = submission.manifest();
        var given = submission.given();
        var verdict = submission.verdict();
        var branch = Optional.ofNullable(given.branch())
                .or(() -> Optional.ofNullable(manifest.source().branch()))
                .map(Repositories::branch)
                .orElse(null);
        var commit = manifest.source().commit();
        // A clock that is ahead must not pin a run to the top.
        long started = Math.min(manifest.startedAt().toEpochMilli(), clock.millis());
        var head = given.headCommit() != null ? given.headCommit() : commit;
        long firstOfCommit = database.first(
                        Long.class,
                        "SELECT commit_ms FROM runs WHERE repository = ? AND head_sha = ? AND branch = ? AND conclusive AND commit_ms < ? ORDER BY commit_ms LIMIT 1",
                        repository.name(),
                        requireNonNullElse(head, ""),
                        requireNonNullElse(branch, ""),
                        started)
                .orElse(started);
        boolean created = database.update(
                        "INSERT INTO runs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                        Database.newId(),
                        repository.name(),
                        manifest.runId(),
                        submission.project(),
                        branch,
                        commit,
                        head,
                        started,
                        firstOfCommit,
                        caller.ci(),
                        submission.conclusive(),
                        verdict.headline().tone().css(),
                        Texts.label(manifest.status()),
                        Texts.clip(Texts.plain(manifest.summary()), 400),
                        Json.compact(verdict),
                        manifest.files().size(),
                        submission.bytes(),
                        given.manifest(),
                        given.gate())
                == 1;
        if (!created) extend(named(repository, manifest.runId()), submission, caller);
        return created;
    }

    private void extend(Run stored, Submission submission, Caller caller) {
        if (!submission.isSameRunAs(manifestOf(stored)))
            throw new Refusal(
                    409, "another run was published as " + stored.runId(), "run verify again, and publish that");
        if (!stored.project().equals(submission.project()))
            throw new Refusal(
                    409,
                    "this run was published as the project '" + stored.project() + "'",
                    "give the same --name, or make a run for each");
        // A gate check after an edit fails for that, and takes nothing from what was proved of the commit.
        if (stored.conclusive() && stored.read().gatePassed() != null && !submission.isFreshlyGated()) return;
        int files = submission.manifest().files().size();
        if (files > stored.fileCount() && stored.byCi() && !caller.ci())
            throw new Refusal(
                    403, "CI published this run, and only a key for CI may add to its verdict", "run the job again");
        var earlier = textsOf(stored).gate;
        if (files > stored.fileCount()
                && stored.conclusive()
                && earlier != null
                && submission.passesByAskingLessThan(Json.mapper().readValue(earlier, GateResult.class)))
            throw new Refusal(
                    409,
                    "this run was published as failed, and passes only against another base or under a lower preset",
                    "repair it, or waive the finding with the same base");
        var verdict = submission.verdict();
        // What CI sends again it vouches for, but not for gate checks that it has not seen.
        database.update(
                "UPDATE runs SET by_ci = ?, conclusive = ?, tone = ?, verdict = ?, file_count = ?, bytes = ?, manifest = ?, gate = ? WHERE id = ? AND file_count < ? AND (? OR NOT by_ci)",
                caller.ci(),
                submission.conclusive(),
                verdict.headline().tone().css(),
                Json.compact(verdict),
                files,
                submission.bytes(),
                submission.given().manifest(),
                submission.given().gate(),
                stored.id(),
                caller.ci() ? files + 1 : files,
                caller.ci());
    }

    /** With one more than the filter's limit, if there are older ones. */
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

    /** Those that speak for a commit of the default branch, the newest commit first. A stale clone then hides no later commit, and for one commit CI's word, with its true base, comes before a laptop's. */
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
