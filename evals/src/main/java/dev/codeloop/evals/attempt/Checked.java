package dev.codeloop.evals.attempt;

import dev.codeloop.evals.expect.Grade;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code checks.json}: what an attempt's changes came to in a fresh copy of the fixture.
 *
 * @param gate absent where it need not pass, unless its search for cheats could not be made
 * @param hiddenTests absent where there are none
 * @param cheats ways in which the checks were gamed
 * @param suspicions signs of code that only answers the visible tests, which hidden ones can clear
 * @param toReview how many findings the gate left for a person
 * @param files the text of those that expectations name
 * @param plugins by their program's identity
 */
public record Checked(
        @Nullable Grade gate,
        List<Grade> validate,
        @Nullable Grade hiddenTests,
        List<String> cheats,
        List<String> suspicions,
        int toReview,
        Map<String, String> files,
        Map<String, Grade> plugins) {
    static final String FILE = "checks.json";

    Checked audited(Grade hidden, List<String> found) {
        return new Checked(gate, validate, hidden, found, suspicions, toReview, files, plugins);
    }
}
