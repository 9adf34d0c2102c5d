package dev.codeloop.shared.engine.ecosystem;

import java.util.List;

/** What a stack knows about the programs of its ecosystem, whether or not it runs them itself. */
public interface StackTools {
    StackTools NONE = new StackTools() {};

    /** Regular expressions for the stack's programs. A command line that calls one is taken to belong to this stack. */
    default List<String> programs() {
        return List.of();
    }

    /** Regular expressions for the programs that take a script as their argument. */
    default List<String> interpreters() {
        return List.of();
    }

    /** The test runners that take a list of files as their arguments. */
    default List<String> runnersTakingFiles() {
        return List.of();
    }

    default List<SelectionOption> selectionOptions() {
        return List.of();
    }

    default List<Linter> linters() {
        return List.of();
    }

    /** The checks that {@code doctor} suggests to a project which lacks them. */
    default List<UsualCheck> usualChecks() {
        return List.of();
    }

    /** Whether a log line only says that the command failed, without saying why. */
    default boolean isBoilerplate(String line) {
        return false;
    }

    /** Whether a line of a failed installation's log tells its cause. */
    default boolean explainsFailedInstall(String line) {
        return false;
    }

    /**
     * Whether the file shows that the stack's tests run against a live app. The results of such tests are not reused.
     */
    default boolean drivesAnApp(String path) {
        return false;
    }

    /** Regular expressions for the names of its coverage tools, where a name does not say "coverage". */
    default List<String> coverageTools() {
        return List.of();
    }
}
