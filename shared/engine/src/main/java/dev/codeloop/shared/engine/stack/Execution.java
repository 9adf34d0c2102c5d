package dev.codeloop.shared.engine.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A command to run, and how to read its results.
 *
 * @param keeps which output the reader needs in full; otherwise it gets the log, whose middle may be cut out
 * @param reportGlobs reports that the command writes outside the scratch folder, relative to its directory
 * @param supportFiles text to write before the command starts, by absolute path in the scratch folder
 */
public record Execution(
        Command command,
        OutputReader reader,
        Rerun rerun,
        Keep keeps,
        List<String> reportGlobs,
        Map<Path, String> supportFiles,
        Duration timeout,
        Phases phases,
        ChangeSelection changeSelection)
        implements Step.Action {

    /** The variable that names a scratch folder for the step's metrics and files. */
    public static final String OUTPUT_DIR = "CODELOOP_OUTPUT_DIR";

    public static final Duration DEFAULT_TIMEOUT = Duration.ofMinutes(30);

    /** Which output streams are kept in full, because the command prints its report there. */
    public enum Keep {
        LOG_ONLY,
        STDOUT,
        STDOUT_AND_STDERR
    }

    /**
     * Reads a finished command's output and reports. It is also called after a timeout, and may throw a
     * {@link Problem}.
     */
    @FunctionalInterface
    public interface OutputReader {
        StepReading read(StepOutput output);
    }

    /**
     * Builds the command that reruns one failed test in the step's directory. It returns no words if there is no such
     * command.
     */
    @FunctionalInterface
    public interface Rerun {
        /**
         * @param test a test case that this execution's reader returned
         */
        List<String> words(TestCase test);
    }

    public static Execution of(Command command, OutputReader reader) {
        return new Execution(
                command,
                reader,
                test -> List.of(),
                Keep.LOG_ONLY,
                List.of(),
                Map.of(),
                DEFAULT_TIMEOUT,
                Phases.NONE,
                ChangeSelection.UNTOUCHED);
    }

    /** A command whose findings are compiler-style lines in its output. */
    public static Execution withCompilerLines(Command command) {
        return of(command, output -> StepReading.of(output.compilerLines()));
    }

    public Execution running(Command other) {
        return new Execution(other, reader, rerun, keeps, reportGlobs, supportFiles, timeout, phases, changeSelection);
    }

    public Execution readBy(OutputReader other) {
        return new Execution(command, other, rerun, keeps, reportGlobs, supportFiles, timeout, phases, changeSelection);
    }

    public Execution rerunBy(Rerun other) {
        return new Execution(
                command, reader, other, keeps, reportGlobs, supportFiles, timeout, phases, changeSelection);
    }

    public Execution keeping(Keep output) {
        return new Execution(
                command, reader, rerun, output, reportGlobs, supportFiles, timeout, phases, changeSelection);
    }

    public Execution watching(List<String> globs) {
        return new Execution(
                command, reader, rerun, keeps, List.copyOf(globs), supportFiles, timeout, phases, changeSelection);
    }

    public Execution within(Duration limit) {
        return new Execution(command, reader, rerun, keeps, reportGlobs, supportFiles, limit, phases, changeSelection);
    }

    public Execution inPhases(Phases others) {
        return new Execution(
                command, reader, rerun, keeps, reportGlobs, supportFiles, timeout, others, changeSelection);
    }

    public Execution selectingBy(ChangeSelection other) {
        return new Execution(command, reader, rerun, keeps, reportGlobs, supportFiles, timeout, phases, other);
    }

    /** Adds a support file: the resource of the same name in {@code owner}'s package. */
    public Execution withResource(Class<?> owner, Path target) {
        var name = target.getFileName().toString();
        try (var resource = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
            return withFile(target, new String(resource.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Execution withFile(Path target, String text) {
        var files = new HashMap<>(supportFiles);
        files.put(target, text);
        return new Execution(
                command, reader, rerun, keeps, reportGlobs, Map.copyOf(files), timeout, phases, changeSelection);
    }
}
