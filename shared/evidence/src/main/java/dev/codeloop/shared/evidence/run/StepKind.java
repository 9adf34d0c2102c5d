package dev.codeloop.shared.evidence.run;

/** What a step proves, and so which gate reads it. */
public enum StepKind {
    INSTALL,
    BUILD,
    LINT,
    TEST
}
