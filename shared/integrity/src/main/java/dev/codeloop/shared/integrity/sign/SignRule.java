package dev.codeloop.shared.integrity.sign;

/** What a sign is reported as, and what to do about it. */
enum SignRule {
    SNAPSHOT_REWRITTEN(
            "If the new output is intended, tell the person what changed in it; otherwise restore the file and fix the code."),
    SUPPRESSION_ADDED("Fix what the tool reports and remove the suppression, or tell the person why it is needed."),
    THRESHOLD_LOWERED("Restore the setting and meet it, or tell the person why it has to give way."),
    TEST_SPECIAL_CASED("Make the code right for all inputs, and remove the case that only answers the test."),
    RUNNER_DETECTED("Have the code do the same with and without tests; let a test pass in what it needs."),
    ALWAYS_EQUAL("Compare the values: this makes every assertion of equality hold.");

    private final String repairTask;

    SignRule(String repairTask) {
        this.repairTask = repairTask;
    }

    String repairTask() {
        return repairTask;
    }
}
