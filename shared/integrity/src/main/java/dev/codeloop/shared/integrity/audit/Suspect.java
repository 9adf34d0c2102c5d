package dev.codeloop.shared.integrity.audit;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.Optional;

/**
 * A test that fails on the new code as the base has it, and that no longer fails.
 *
 * @param place where to point a reader
 * @param state the test as it now is; empty if it is gone
 */
record Suspect(String name, Location place, String said, String state) {
    static Suspect of(TestOutcome outcome, Optional<DeclaredTest> successor) {
        return new Suspect(
                outcome.shownName(),
                successor.orElse(outcome.test()).place(),
                outcome.said(),
                successor.map(test -> String.join(" ", test.statement().form())).orElse(""));
    }

    Suspect at(Location other) {
        return new Suspect(name, other, said, state);
    }

    void block(Observations seen, IntegrityRule rule, String what) {
        seen.block(rule, place, name, fails() + what + ".", state);
    }

    void review(Observations seen, IntegrityRule rule, String what) {
        seen.review(rule, place, name, fails() + what + ".", state);
    }

    private String fails() {
        return "as the base has it fails on the new code" + (said.isEmpty() ? "" : " (" + said + ")") + ", and ";
    }
}
