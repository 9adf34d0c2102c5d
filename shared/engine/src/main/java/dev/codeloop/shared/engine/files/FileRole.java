package dev.codeloop.shared.engine.files;

/** The role of a file in its project. */
public enum FileRole {
    /** Source code that the project ships. */
    PRODUCT,
    /** Source that is named like a test, or is in a test folder. */
    TEST,
    /** Something that tests rely on: a helper, a fixture, a snapshot. */
    TEST_SUPPORT,
    /** A harness file whose only purpose is to control which tests run and how. */
    TEST_RUNNER,
    /** A build file. It is part of the harness, but the code needs it too. */
    BUILD,
    /** Source that is not shipped: scripts, examples, a tool's configuration. */
    TOOLING,
    /** Source that a tool generated. */
    GENERATED,
    /** Anything in a folder of third-party code. */
    VENDORED,
    /** Prose that no check reads, such as a README. */
    DOCUMENT,
    /** Data files and everything else. */
    OTHER;

    /** A test, or something that tests rely on. */
    public boolean isTestCode() {
        return this == TEST || this == TEST_SUPPORT;
    }

    public boolean isHarness() {
        return this == TEST_RUNNER || this == BUILD;
    }
}
