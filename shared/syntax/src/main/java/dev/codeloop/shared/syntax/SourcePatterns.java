package dev.codeloop.shared.syntax;

import java.util.List;

/**
 * The regular expressions by which the integrity check knows an ecosystem's tools in source code and in test reports. Those of all
 * ecosystems are tried on every file, since one file may embed another language.
 */
public interface SourcePatterns {
    SourcePatterns NONE = new SourcePatterns() {};

    /** The group {@code codes} of a suppression: the rules that it names, with commas between them. */
    String CODES = "(?<codes>[\\w@/.:-]+(?:\\h*,\\h*[\\w@/.:-]+)*)";

    /** The test runners' names, as they appear in module names, class names and command lines. */
    default List<String> runnerNames() {
        return List.of();
    }

    /** The environment variables that a test runner sets. */
    default List<String> runnerVariables() {
        return List.of();
    }

    /**
     * Other ways for product code to ask whether it is under test.
     *
     * @param runnerString matches a string literal that names any test runner
     */
    default List<String> underTestProbes(String runnerString) {
        return List.of();
    }

    /** How a comment starts that silences a linter, a type checker or a coverage tool. Each has the groups {@code name} and {@code codes}. */
    default List<String> suppressionComments() {
        return List.of();
    }

    /** The same for annotations and attributes. */
    default List<String> suppressionAnnotations() {
        return List.of();
    }

    /** The names of the suppressions that, in a test, assert that the code is refused. */
    default List<String> suppressionsThatAssert() {
        return List.of();
    }

    /** Definitions of equality that give the same answer for all values, in forms that only this language has. */
    default List<String> constantEqualities() {
        return List.of();
    }

    /** The names of a runner's hooks that can change a test's outcome before it is reported. */
    default List<String> outcomeHooks() {
        return List.of();
    }

    /** Failure messages that mean a test asked for a name or a signature that the code does not have. */
    default List<String> missingNameErrors() {
        return List.of();
    }

    /** Exceptions to those: the name is missing because a value was null, which is a fault in behaviour. */
    default List<String> nullValueErrors() {
        return List.of();
    }

    /** The suites under which a runner reports a file that it could not load. */
    default List<String> loadFailureSuites() {
        return List.of();
    }

    /** The names under which a runner reports, as a failed test, a failure in set-up or outside any test. */
    default List<String> setUpFailureNames() {
        return List.of();
    }
}
