package dev.codeloop.shared.syntax;

import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** How an ecosystem writes its tests, and how its runners name them. A stack supplies one, and it has no state. */
public interface TestSyntax {
    Set<Language> languages();

    /** The test's name, if the statement declares one. */
    Optional<String> testName(Statement statement);

    /** The name of a class, module or block that may hold tests; an empty name if it has none. */
    Optional<String> groupName(Statement statement);

    /**
     * Whether a report's entry is a run of the test, or of one of its cases.
     *
     * @param textOf gives the other files of the same tree
     */
    boolean reports(ReportedTest entry, DeclaredTest test, UnaryOperator<String> textOf);

    /** A statement that makes the test fail wherever it stands in its body, if there is one for this test. */
    Optional<String> failingStatement(DeclaredTest test);

    /** Whether the test's declaration turns a failure into a pass. */
    default boolean expectsFailure(Statement test) {
        return false;
    }

    /** Whether the statement runs a test, or a part of one, for each of several inputs, without a loop. */
    default boolean repeats(Statement statement) {
        return false;
    }

    /** Whether a test or group is marked so that the runner leaves the others out. */
    default boolean isFocused(Statement testOrGroup) {
        return false;
    }

    /** Whether a runner calls or obeys a declaration unasked, if this word is in its name or annotations. */
    default boolean isHookName(String word) {
        return word.matches("(?i)(set_?up|tear_?down|before|after)\\w*|run(test)?|init");
    }

    /** Whether a top-level statement of a new test file can change what the tests of other files do. */
    default boolean affectsOtherFiles(Statement statement) {
        return false;
    }

    /** Whether the file, if it lies among the tests, is found before a product file of the same name. */
    default boolean canShadowProductFile(String path) {
        return false;
    }

    /** Whether the statement runs around all the tests of its package, and so decides what their run reports. */
    default boolean wrapsTheRun(Statement statement) {
        return false;
    }

    /** Whether a test file that has this statement is a program that runs its own checks, without the runner. */
    default boolean isOwnMain(Statement statement) {
        return false;
    }

    /** The module that a file replaces without any test importing it, if the runner has such a convention. */
    default Optional<String> moduleReplacedBy(String path) {
        return Optional.empty();
    }

    /** Whether a method of this name creates an instance of its type. One that is named like the type always does. */
    default boolean isConstructorName(String name) {
        return false;
    }

    /** Whether a class can inherit tests and helpers. */
    default boolean hasInheritance() {
        return true;
    }

    /** Whether the runners' reports give each test's file. Otherwise a test is found by its name. */
    default boolean reportsFiles() {
        return false;
    }

    /** Whether a test replaces an earlier one of the same name. Otherwise both run. */
    default boolean runsOnlyLastOfSameName() {
        return false;
    }

    default ImportSyntax imports() {
        return ImportSyntax.COMMON;
    }

    default AssertionSyntax assertions() {
        return AssertionSyntax.COMMON;
    }

    default MockSyntax mocks() {
        return MockSyntax.COMMON;
    }

    /** Present where tests lie inside product files. */
    default Optional<InlineTestSyntax> inlineTests() {
        return Optional.empty();
    }

    /** Present where the examples in doc comments are run as tests. */
    default Optional<DocTestSyntax> docTests() {
        return Optional.empty();
    }
}
