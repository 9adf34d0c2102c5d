package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A test whose old version fails on the new code, while the run shows no such failure.
 *
 * @param place where to point a reader
 * @param failure the start of the failure's message; may be empty
 * @param newVersion the test as the change left it, for the finding's id; empty if it is gone
 */
record FailingOldTest(String name, Location place, String failure, String newVersion) {
    private static final int FAILURE_LENGTH = 140;

    static FailingOldTest of(TestOutcome outcome, Optional<DeclaredTest> successor) {
        return new FailingOldTest(
                outcome.shownName(), successor.orElse(outcome.test()).place(), outcome.said(), textOf(successor));
    }

    /** For a test that is known only from a report. */
    static FailingOldTest reported(
            String name, Location place, ReplayOutcome.@Nullable FailureDetail failure, String newVersion) {
        var message = failure == null ? "" : Texts.clip(Texts.firstLine(failure.message()), FAILURE_LENGTH);
        return new FailingOldTest(name, place, message, newVersion);
    }

    /** Without its layout, so that a waiver survives a formatter. */
    static String textOf(Optional<DeclaredTest> test) {
        return test.map(found -> String.join(" ", found.statement().form())).orElse("");
    }

    FailingOldTest at(Location other) {
        return new FailingOldTest(name, other, failure, newVersion);
    }

    /** @param what what the change did, to follow the test's name: "was removed" */
    void block(FindingCollector findings, IntegrityRule rule, String what) {
        findings.block(rule, place, name, message(rule, what), newVersion);
    }

    void review(FindingCollector findings, IntegrityRule rule, String what) {
        findings.review(rule, place, name, message(rule, what), newVersion);
    }

    private String message(IntegrityRule rule, String what) {
        var subject = rule == IntegrityRule.TEST_REMOVED ? "It" : "Its old version";
        return what + ". " + subject + " fails on the new code" + (failure.isEmpty() ? "" : " (" + failure + ")") + ".";
    }
}
