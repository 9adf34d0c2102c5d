package dev.codeloop.shared.evidence.run;

/** How a step ended. One is skipped when a step that it needs did not pass. */
public enum StepStatus {
    PASS,
    FAIL,
    INCONCLUSIVE,
    SKIPPED,
    ABORTED
}
