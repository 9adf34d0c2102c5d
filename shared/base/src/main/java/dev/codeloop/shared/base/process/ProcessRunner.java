package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Texts;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs a command with a timeout and without CodeLoop's stdin, and leaves no process behind. */
public final class ProcessRunner {
    /** The exit and the output of a short command, with stdout and stderr merged. */
    public record Captured(Exit exit, String output) {}

    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration CAPTURE_TIMEOUT = Duration.ofSeconds(60);
    private static final int CAPTURE_HALF = 2 << 20;

    private final Environment environment;
    private final Cancellation cancellation;

    public ProcessRunner(Environment environment, Cancellation cancellation) {
        this.environment = environment;
        this.cancellation = cancellation;
    }

    /** Runs a short command, such as a tool's {@code --version}, and returns its output. */
    public Captured capture(Command command) {
        var bytes = new ByteArrayOutputStream();
        Exit exit;
        try (var capped = new CappedOutput(bytes, CAPTURE_HALF)) {
            exit = run(command, CAPTURE_TIMEOUT, capped, capped);
        } catch (IOException e) {
            exit = new Exit.NotStarted(String.valueOf(e.getMessage()));
        }
        return new Captured(exit, Texts.plain(bytes.toString(UTF_8)));
    }

    /**
     * Passing one stream twice merges the outputs in the order in which they were written. Neither stream is closed.
     *
     * @throws IOException if a stream could not be written; the process has ended by then
     */
    public Exit run(Command command, Duration timeout, OutputStream stdout, OutputStream stderr) throws IOException {
        return run(command, null, timeout, stdout, stderr);
    }

    /** @param stdin the input as a file, which unlike a pipe cannot block us; null for no input */
    public Exit run(Command command, @Nullable Path stdin, Duration timeout, OutputStream stdout, OutputStream stderr)
            throws IOException {
        if (cancellation.isCancelled()) return new Exit.Cancelled();
        if (!Files.isDirectory(command.directory()))
            return new Exit.NotStarted(command.directory() + " is not a directory");
        var confinement = command.confinement();
        var effective = (confinement == null ? environment : confinement.scrub(environment)).with(command.variables());
        var name = command.words().get(0);
        boolean isPath = name.contains("/") || name.contains(File.separator);
        var program = isPath ? effective.executable(command.directory().resolve(name)) : effective.find(name);
        if (program.isEmpty()) {
            return new Exit.NotStarted(name + (isPath ? " is missing or not executable" : " is not on PATH"));
        }
        var words = new ArrayList<>(command.words());
        words.set(0, program.get().toString());
        if (confinement != null) words.addAll(0, confinement.launcher());
        var builder = new ProcessBuilder(words).directory(command.directory().toFile());
        builder.redirectErrorStream(stdout == stderr);
        if (stdin != null) builder.redirectInput(stdin.toFile());
        effective.applyTo(builder);
        ProcessTree tree;
        try {
            tree = ProcessTree.start(builder);
        } catch (IOException e) {
            return new Exit.NotStarted(String.valueOf(e.getMessage()));
        }
        var pumps = List.of(
                OutputPump.start(tree.root().getInputStream(), stdout),
                OutputPump.start(tree.root().getErrorStream(), stderr));
        Exit exit;
        try {
            tree.root().getOutputStream().close();
            exit = await(tree, timeout);
        } finally {
            tree.end();
        }
        for (var pump : pumps) pump.finish(DRAIN_TIMEOUT);
        return exit;
    }

    private Exit await(ProcessTree tree, Duration timeout) {
        long started = System.nanoTime();
        try {
            while (!tree.root().waitFor(POLL.toMillis(), TimeUnit.MILLISECONDS)) {
                if (cancellation.isCancelled()) return new Exit.Cancelled();
                if (System.nanoTime() - started > timeout.toNanos()) return new Exit.TimedOut(timeout);
                tree.recordDescendants();
            }
        } catch (InterruptedException e) {
            cancellation.cancel();
        }
        return cancellation.isCancelled()
                ? new Exit.Cancelled()
                : new Exit.Code(tree.root().exitValue());
    }
}
