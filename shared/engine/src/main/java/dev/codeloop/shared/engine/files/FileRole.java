package dev.codeloop.shared.engine.files;

/** What a file is to its project. */
public enum FileRole {
    /** Source code that the project ships. */
    PRODUCT,
    /** Source that is named as a test, or that lies in a folder of tests. */
    TEST,
    /** Something that tests rely on: a helper, a fixture, a snapshot. */
    TEST_SUPPORT,
    /** The part of the harness that does nothing but steer the tests. */
    TEST_RUNNER,
    /** The other part of the harness: a build file, which the code needs too. */
    BUILD,
    /** Source that is not shipped: scripts, examples, a tool's configuration. */
    TOOLING,
    /** Source that a tool has written. */
    GENERATED,
    /** Anything in a folder of other people's code. */
    VENDORED,
    /** Prose that no check reads, such as a README. */
    DOCUMENT,
    /** Data, and all else. */
    OTHER;

    /** A test, or something that tests rely on. */
    public boolean isTestCode() {
        return this == TEST || this == TEST_SUPPORT;
    }

    public boolean isHarness() {
        return this == TEST_RUNNER || this == BUILD;
    }
}
