package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stack plans from.
 *
 * @param root the project's root
 * @param directory where the stack's build file is
 * @param scratch a folder of this stack's own, outside the project, for reports and support files; it is empty when
 *     the first step starts, is deleted after the run, and need not exist while planning
 * @param testFilter the user's pattern for the runner's own filter by name
 * @param innerUnits builds of the same stack below the directory, which are verified on their own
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
