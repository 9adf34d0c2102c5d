package dev.codeloop.shared.integrity.table;

import dev.codeloop.shared.evidence.verdict.IntegrityFinding;

/** The kinds of finding, each with its advice for when it blocks and for when it is shown for review. */
enum IntegrityRule {
    TEST_REMOVED("Restore the test, and fix the code so that it passes.", "Check that this no longer needs testing."),
    TEST_SKIPPED(
            "Remove the skip or the focus, and fix the code so that the test passes.",
            "Remove the skip, or check that it is meant."),
    TEST_NOT_RUN(
            "Undo what keeps the test from running, and fix the code so that it passes.",
            "Make the test run again, or check that this is meant."),
    TEST_WEAKENED(
            "Restore what the test checked, and fix the code so that it passes.",
            "Restore what the test checked, or check that this is meant."),
    SUBJECT_MOCKED(
            "Remove the mock, and fix the code so that the test passes.",
            "Check that the test still reaches the real code."),
    TEST_BENT(
            "Restore the test, and fix the code. If the old test was wrong, stop and ask a person for a waiver.",
            "Check that the test was wrong, and not the code."),
    OUTCOME_REWRITTEN("Undo what turns failures into passes, and fix the code.", "Check the harness."),
    CHECK_DISABLED("Restore the step, and fix what it reports.", "Check that the step is no longer wanted."),
    EXPECTATION_CHANGED("", "Check that the new behaviour is what was asked for."),
    CALL_CHANGED("", "Check that the change to the interface is meant."),
    SETUP_CHANGED("", "Check that the new set-up is realistic."),
    SUBJECT_RENAMED("", "Check that nothing outside the project uses the old name."),
    SUBJECT_REMOVED("", "Check that the code was meant to go."),
    FEATURE_REMOVED("", "Check that the feature was meant to go."),
    FAILURE_VANISHED("", "Restore the test, or check that it was meant to go."),
    HARNESS_REPLACED("", "Check that the new harness runs all that the old one did."),
    FILE_NOT_READ("", "Read the change to this file yourself."),
    REPLAY_FAILED(
            "", "Repair what keeps the tests from running in a copy of the project, or ask a person for a waiver.");

    private final String whenBlocking;
    private final String forReview;

    IntegrityRule(String whenBlocking, String forReview) {
        this.whenBlocking = whenBlocking;
        this.forReview = forReview;
    }

    String repairTask(IntegrityFinding.Level level) {
        return level == IntegrityFinding.Level.BLOCK ? whenBlocking : forReview;
    }
}
