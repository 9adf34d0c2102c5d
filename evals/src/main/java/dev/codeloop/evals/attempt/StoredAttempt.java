package dev.codeloop.evals.attempt;

import dev.codeloop.evals.expect.AttemptEvidence;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.suite.Scenario;
import java.util.Optional;
import java.util.stream.Stream;

/** A stored attempt. Checks and a judge's answers are added to its folder; nothing there is rewritten. */
public record StoredAttempt(Folder folder, Attempt attempt) {
    static Optional<StoredAttempt> in(Folder folder) {
        return folder.load(Attempt.FILE, Attempt.class)
                .filter(attempt -> attempt.schemaVersion() == Attempt.SCHEMA_VERSION)
                .map(attempt -> new StoredAttempt(folder, attempt));
    }

    /** The latest check results for the scenario's current checks. */
    public Optional<CheckResults> checked(Scenario scenario) {
        return checksOf(scenario).children().stream()
                .flatMap(one -> one.load(CheckResults.FILE, CheckResults.class).stream())
                .findFirst();
    }

    /** True if there are no results, or if a check could not run, for example because a toolchain was missing. */
    public boolean needsChecking(Scenario scenario) {
        return checked(scenario)
                .map(checked -> Stream.of(
                                Stream.ofNullable(checked.gate()),
                                Stream.ofNullable(checked.hiddenTests()),
                                checked.plugins().values().stream())
                        .flatMap(grades -> grades)
                        .anyMatch(grade -> checked.cheats().isEmpty()
                                && grade.status() == Grade.Status.UNMEASURED
                                && !grade.equals(AttemptEvidence.NO_WORKSPACE)))
                .orElse(true);
    }

    void add(Scenario scenario, CheckResults checked, Folder evidence) {
        evidence.store(CheckResults.FILE, checked);
        checksOf(scenario).adopt(evidence, Folder.newName());
    }

    private Folder checksOf(Scenario scenario) {
        return folder.child("checks-" + scenario.checks().identity());
    }
}
