package dev.codeloop.shared.ui.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.CappedOutput;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** The system's ffmpeg. Each call waits for it to exit. */
public record Ffmpeg(Environment environment) {
    public static final String FIX = "install ffmpeg, and put it on PATH";

    private static final Duration TIMEOUT = Duration.ofMinutes(10);

    boolean isInstalled() {
        return environment.find("ffmpeg").isPresent();
    }

    /** @throws Problem with ffmpeg's error output if it fails */
    void run(Path folder, String... arguments) {
        if (!isInstalled()) throw new Problem(Problem.Code.UI_UNAVAILABLE, "ffmpeg is not on PATH", FIX);
        var output = new ByteArrayOutputStream();
        var command = Command.of(folder, "ffmpeg", "-nostdin", "-y", "-loglevel", "error")
                .plus(arguments);
        try (var capped = new CappedOutput(output, 2000)) {
            if (new ProcessRunner(environment, new Cancellation())
                    .run(command, TIMEOUT, capped, capped)
                    .succeeded()) return;
        } catch (IOException e) {
            throw Problem.io("run ffmpeg in", folder, e);
        }
        throw new Problem(
                Problem.Code.BAD_USAGE,
                "ffmpeg failed: " + Texts.clip(output.toString(UTF_8).strip(), 400),
                "check that the video is whole, and in a common format");
    }
}
