package dev.codeloop.shared.ui.device;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.BackgroundProcess;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.CappedOutput;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.NativeApp;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.TypedSecrets;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;

/** Runs a platform's tools for one app, and keeps its log. Closing it ends every process that it started. */
final class DeviceTools implements AutoCloseable {
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(60);
    private static final long LOG_LIMIT = 4 << 20;
    private static final int OUTPUT_HALF = 32 << 20;

    /** @param raw its standard output, decoded as ISO-8859-1 so that no byte is lost */
    record ToolOutput(boolean succeeded, String raw, String errors) {
        byte[] bytes() {
            return raw.getBytes(ISO_8859_1);
        }

        String text() {
            return Texts.plain(new String(bytes(), UTF_8));
        }

        String errorText() {
            return Texts.clip((errors.isBlank() ? text() : errors).strip(), 400);
        }
    }

    private final DeviceContext deviceContext;
    private final NativeApp app;
    private final Scratch scratch = Scratch.create();
    private final Deque<BackgroundProcess> companions = new ArrayDeque<>();
    private TypedSecrets secrets = new TypedSecrets();

    DeviceTools(DeviceContext deviceContext, NativeApp app) {
        this.deviceContext = deviceContext;
        this.app = app;
    }

    NativeApp app() {
        return app;
    }

    Environment environment() {
        return deviceContext.environment();
    }

    Path root() {
        return deviceContext.project().root();
    }

    Path scratch(String name) {
        return scratch.path().resolve(name);
    }

    Duration startTimeout() {
        return Duration.ofMillis(requireNonNullElse(app.timeoutMs(), 60_000L));
    }

    void require(String program, String fix) {
        if (environment().find(program).isEmpty()) throw unavailable(program + " is not on PATH", fix);
    }

    static Problem unavailable(String message, String fix) {
        return new Problem(Problem.Code.UI_UNAVAILABLE, message, fix);
    }

    Problem notStarted(String how) {
        return new Problem(
                Problem.Code.UI_FAILED,
                "the app '" + app.called() + "' " + how,
                "check its entry under apps in " + Config.PATH);
    }

    ToolOutput call(Command command) {
        var out = new ByteArrayOutputStream();
        var errors = new ByteArrayOutputStream();
        Exit exit;
        try (var cappedOut = new CappedOutput(out, OUTPUT_HALF);
                var cappedErrors = new CappedOutput(errors, 2000)) {
            exit = new ProcessRunner(environment(), new Cancellation())
                    .run(command, CALL_TIMEOUT, cappedOut, cappedErrors);
        } catch (IOException e) {
            exit = new Exit.NotStarted(String.valueOf(e.getMessage()));
        }
        var errorText = exit instanceof Exit.NotStarted failed
                ? failed.reason()
                : exit instanceof Exit.TimedOut
                        ? "it did not answer within a minute"
                        : Texts.plain(errors.toString(UTF_8));
        return new ToolOutput(exit.succeeded(), out.toString(ISO_8859_1), errorText);
    }

    /** @throws ActionFailed with the tool's error output if it fails */
    ToolOutput callOrThrow(Command command) {
        var output = call(command);
        if (!output.succeeded())
            throw new ActionFailed(PathNames.fileName(command.words().get(0)) + " failed: " + output.errorText());
        return output;
    }

    /** Starts one of the project's commands, with secrets redacted from its output. */
    BackgroundProcess start(Command command) {
        return track(BackgroundProcess.start(command, environment(), scratch(companions.size() + ".log")));
    }

    BackgroundProcess startTool(Command command) {
        return track(BackgroundProcess.startVerbatim(command, environment(), scratch(companions.size() + ".log")));
    }

    private BackgroundProcess track(BackgroundProcess started) {
        companions.push(started);
        return started;
    }

    /** Builds the working tree's app and installs it on the device. */
    void install(String device) {
        if (!deviceContext.needsInstall().test(app.called())) return;
        var limit = Duration.ofMillis(requireNonNullElse(app.timeoutMs(), 600_000L));
        var line = requireNonNull(app.install()).replace("{device}", ShellWords.quote(device));
        try (var installing = start(Command.shell(root(), line).with("ANDROID_SERIAL", device))) {
            installing.await(() -> !installing.isAlive(), limit);
            log(installing.output());
            if (!installing.exitCode().equals(Optional.of(0)))
                throw notStarted("was not installed: the command "
                        + installing
                                .exitCode()
                                .map(code -> "exited with " + code)
                                .orElse("took more than " + Durations.describe(limit.toMillis()))
                        + installing.outputTail());
        }
    }

    /** Redacts these secrets from the log from here on. */
    void hide(TypedSecrets typed) {
        secrets = typed;
    }

    void log(String text) {
        var file = deviceContext.logOf(app);
        if (text.isEmpty() || file.toFile().length() > LOG_LIMIT) return;
        try {
            Files.writeString(
                    file,
                    Redactor.of(environment()).redact(secrets.redact(text)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    @Override
    public void close() {
        try (scratch) {
            companions.forEach(BackgroundProcess::close);
        }
    }
}
