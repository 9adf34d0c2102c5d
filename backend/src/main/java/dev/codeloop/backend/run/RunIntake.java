package dev.codeloop.backend.run;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.http.Caller;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.backend.repository.Repository;
import dev.codeloop.backend.store.Database;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.util.Optional;

/** Stores a published run, and decides whether a later publication may change its verdict. */
record RunIntake(Runs runs) {
    /**
     * Stores the run. A known run is updated only if gate checks have been added to it.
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
        // A client's clock that is ahead must not pin its run to the top of the list.
        long started =
                Math.min(manifest.startedAt().toEpochMilli(), runs.clock().millis());
        var head = given.headCommit() != null ? given.headCommit() : commit;
        long firstOfCommit = runs.database()
                .first(
                        Long.class,
                        "SELECT commit_ms FROM runs WHERE repository = ? AND head_sha = ? AND branch = ? AND conclusive AND commit_ms < ? ORDER BY commit_ms LIMIT 1",
                        repository.name(),
                        requireNonNullElse(head, ""),
                        requireNonNullElse(branch, ""),
                        started)
                .orElse(started);
        boolean created = runs.database()
                        .update(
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
        if (!created) extend(runs.named(repository, manifest.runId()), submission, caller);
        return created;
    }

    private void extend(Run stored, Submission submission, Caller caller) {
        if (!submission.isSameRunAs(runs.manifestOf(stored)))
            throw new Refusal(
                    409, "another run was published as " + stored.runId(), "run verify again, and publish that");
        if (!stored.project().equals(submission.project()))
            throw new Refusal(
                    409,
                    "this run was published as the project '" + stored.project() + "'",
                    "give the same --name, or make a run for each");
        // A gate check after an edit fails as stale. That must not replace the verdict on the commit.
        if (stored.conclusive() && stored.read().gatePassed() != null && !submission.isFreshlyGated()) return;
        int files = submission.manifest().files().size();
        if (files > stored.fileCount() && stored.byCi() && !caller.ci())
            throw new Refusal(
                    403, "CI published this run, and only a key for CI may add to its verdict", "run the job again");
        var earlier = runs.textsOf(stored).gate();
        if (files > stored.fileCount()
                && stored.conclusive()
                && earlier != null
                && submission.passesOnWeakerTermsThan(Json.mapper().readValue(earlier, GateResult.class)))
            throw new Refusal(
                    409,
                    "this run was published as failed, and passes only against another base or under a lower preset",
                    "repair it, or waive the finding with the same base");
        var verdict = submission.verdict();
        // A run that CI sends again counts as CI's, unless the stored one has gate checks that CI has not seen.
        runs.database()
                .update(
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
}
