package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stack needs to plan the steps of one unit.
 *
 * @param root the project's root
 * @param directory the unit's folder, which holds the stack's build file
 * @param scratch the unit's temporary folder, outside the project, for reports and support files; it is empty when the
 *     first step starts, is deleted after the run, and may not exist yet during planning
 * @param testFilter the user's pattern for test names, to pass to the test runner's own filter
 * @param innerUnits the folders below {@code directory} that hold separately verified builds of the same stack
 */
public record PlanContext(
        Path root,
        Path directory,
        Path scratch,
        Environment environment,
        ProcessRunner processes,
        @Nullable String testFilter,
        List<Path> innerUnits,
        TestFocus focus) {
    public PlanContext(
            Path root,
            Path directory,
            Path scratch,
            Environment environment,
            ProcessRunner processes,
            @Nullable String testFilter) {
        this(root, directory, scratch, environment, processes, testFilter, List.of(), TestFocus.ALL);
    }

    public boolean has(String relativePath) {
        return Files.exists(directory.resolve(relativePath));
    }

    public Command command(String... words) {
        return Command.of(directory, words);
    }
}
