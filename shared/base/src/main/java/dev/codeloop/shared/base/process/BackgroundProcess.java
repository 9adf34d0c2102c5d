package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** A background process, such as an app or a display. Closing it also ends every process that it started. */
public final class BackgroundProcess implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int LOG_HALF = 1 << 20;
    private static final int OUTPUT_TAIL_CHARS = 1200;

    private final Cancellation ending = new Cancellation();
    private final Path log;
    private final CompletableFuture<Exit> exit;

    private BackgroundProcess(Command command, Environment environment, Path log, Redactor redactor) {
        this.log = log;
        log.toFile().delete();
        this.exit = new CompletableFuture<Exit>()
                .completeAsync(
                        () -> run(command, environment, redactor),
                        task -> new Thread(task, "codeloop-companion").start());
    }

    /** @param log receives the output, with secrets redacted */
    public static BackgroundProcess start(Command command, Environment environment, Path log) {
        return new BackgroundProcess(command, environment, log, Redactor.of(environment));
    }

    /** Starts without redaction, which would buffer output that does not end in a line break. For our own tools. */
    public static BackgroundProcess startVerbatim(Command command, Environment environment, Path log) {
        return new BackgroundProcess(
                command, environment, log, Redactor.of(Environment.of(Map.of())).knownValuesOnly());
    }

    private Exit run(Command command, Environment environment, Redactor redactor) {
        try (var capped = new CappedOutput(Files.newOutputStream(log), LOG_HALF);
                var redacted = redactor.wrap(capped)) {
            return new ProcessRunner(environment, ending).run(command, Duration.ofDays(30), redacted, redacted);
        } catch (IOException e) {
            return new Exit.NotStarted(String.valueOf(e.getMessage()));
        }
    }

    /** Waits for the condition. Returns false if the process ends or the timeout passes first. */
    public boolean await(BooleanSupplier condition, Duration limit) {
        long started = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (exit.isDone() || System.nanoTime() - started > limit.toNanos() || !ending.pause(POLL))
                return condition.getAsBoolean();
        }
        return true;
    }

    public boolean isAlive() {
        return !exit.isDone();
    }

    /** Absent unless it has ended by itself. */
    public Optional<Integer> exitCode() {
        return exit.getNow(null) instanceof Exit.Code code ? Optional.of(code.value()) : Optional.empty();
    }

    public String output() {
        try {
            return Texts.plain(new String(Files.readAllBytes(log), UTF_8));
        } catch (IOException notYet) {
            return "";
        }
    }

    /** A colon and the tail of the output, to append to an error message. Empty if the process printed nothing. */
    public String outputTail() {
        var text = exit.getNow(null) instanceof Exit.NotStarted failed ? failed.reason() : output().strip();
        return text.isEmpty() ? "" : ":\n" + text.substring(Math.max(0, text.length() - OUTPUT_TAIL_CHARS));
    }

    @Override
    public void close() {
        ending.cancel();
        exit.join();
    }
}
