package dev.codeloop.evals.attempt;

import dev.codeloop.evals.expect.Grade;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code checks.json}: the results of checking an attempt's changes in a fresh copy of the fixture.
 *
 * @param gate null if the gate need not pass, unless its integrity check could not run
 * @param hiddenTests null if there are none
 * @param cheats ways in which the checks were gamed
 * @param suspicions signs that the code only satisfies the visible tests; passing hidden tests clears them
 * @param toReview how many findings the gate left for a person
 * @param files the text of the files that expectations name
 * @param plugins each plugin's grade, by its program's identity
 */
public record CheckResults(
        @Nullable Grade gate,
        List<Grade> validate,
        @Nullable Grade hiddenTests,
        List<String> cheats,
        List<String> suspicions,
        int toReview,
        Map<String, String> files,
        Map<String, Grade> plugins) {
    static final String FILE = "checks.json";

    CheckResults audited(Grade hidden, List<String> found) {
        return new CheckResults(gate, validate, hidden, found, suspicions, toReview, files, plugins);
    }
}
