package dev.codeloop.evals.agent;

import dev.codeloop.evals.files.Folder;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.CappedOutput;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.LineReader;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.operations.call.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process that has ended, with its stdout and stderr in two files. Both are capped in size, and redacted. */
public record LoggedProcess(ProcessOutcome ending, Instant startedAt, long durationMs, Path stdout, Path stderr) {
    private static final int KEPT_AT_EACH_END = 32 << 20;
    private static final int TAIL_LINES = 60;

    /** @param input the file for its stdin, or null */
    public static LoggedProcess run(
            Command command, @Nullable Path input, Duration timeout, Invocation call, Folder evidence) {
        var redactor = Redactor.of(call.environment().with(command.variables()));
        var stdout = evidence.file("stdout.log");
        var stderr = evidence.file("stderr.log");
        var startedAt = Instant.ofEpochMilli(System.currentTimeMillis());
        long started = System.nanoTime();
        try (var outFile = new CappedOutput(Files.newOutputStream(stdout), KEPT_AT_EACH_END);
                var errFile = new CappedOutput(Files.newOutputStream(stderr), KEPT_AT_EACH_END / 16);
                var out = redactor.wrap(outFile);
                var err = redactor.wrap(errFile)) {
            // Some tools rely on PWD. OLDPWD would tell an agent where its suite is.
            var environment = call.environment()
                    .without("OLDPWD")
                    .with(Map.of("PWD", command.directory().toString()));
            var exit = new ProcessRunner(environment, call.cancellation()).run(command, input, timeout, out, err);
            return new LoggedProcess(
                    ProcessOutcome.of(exit),
                    startedAt,
                    TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started),
                    stdout,
                    stderr);
        } catch (IOException e) {
            throw Problem.io("write to", evidence.path(), e);
        }
    }

    /** The last lines of stdout, then of stderr. */
    public String tail() {
        return (lastLines(stdout) + "\n" + lastLines(stderr)).strip();
    }

    /** How the process ended, and the last line of stderr if it failed. */
    public String describe() {
        if (ending.kind() != ProcessOutcome.Kind.FAILED) return ending.reason();
        return ending.reason()
                + lastLines(stderr)
                        .lines()
                        .reduce((earlier, later) -> later)
                        .map(line -> ": " + Texts.clip(line.strip(), 200))
                        .orElse("");
    }

    private static String lastLines(Path log) {
        var lines = new ArrayDeque<String>();
        try (var reader = new LineReader(TextFiles.open(log))) {
            for (var line = reader.next(); line != null; line = reader.next()) {
                if (line.isBlank()) continue;
                if (lines.size() == TAIL_LINES) lines.removeFirst();
                lines.add(Texts.clip(line, 400));
            }
        } catch (IOException e) {
            throw Problem.io("read", log, e);
        }
        return Texts.plain(String.join("\n", lines));
    }
}
