package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.process.BackgroundProcess;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A screen recorder's process. It finishes its video only on SIGINT, so it is stopped with that signal. */
record ScreenRecorder(BackgroundProcess recorder, String pid) {
    /**
     * The start of a shell command. It prints the shell's process id, which the recorder inherits through {@code exec}.
     */
    static final String WITH_PID = "echo pid $$; exec ";

    private static final Pattern PID = Pattern.compile("(?m)^pid (\\d+)\\n");
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    /** @param ready tells from the recorder's output whether it has started */
    static ScreenRecorder awaitStart(BackgroundProcess recorder, Predicate<String> ready) {
        if (!recorder.await(() -> PID.matcher(recorder.output()).find() && ready.test(recorder.output()), TIMEOUT)
                || !recorder.isAlive()) {
            recorder.close();
            throw new ActionFailed("the recording did not start" + recorder.outputTail());
        }
        return new ScreenRecorder(
                recorder,
                PID.matcher(recorder.output())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1));
    }

    /** Starts a recorder on this machine. */
    static FrameSource of(DeviceTools tools, Command recorder, String whenReady) {
        var shell = new Command(
                List.of("/bin/sh", "-c", WITH_PID + "\"$@\"", "sh"), recorder.directory(), recorder.variables());
        var running = awaitStart(tools.startTool(shell.plus(recorder.words())), output -> output.contains(whenReady));
        return () -> running.stop(line -> tools.call(Command.shell(tools.root(), line)));
    }

    /** @param shell runs a shell command on the machine or device that the recorder is on */
    void stop(Consumer<String> shell) {
        try (recorder) {
            // Once it has ended, its process id may have been reused.
            if (recorder.isAlive()) shell.accept("kill -2 " + pid);
            recorder.await(() -> !recorder.isAlive(), TIMEOUT);
        }
    }
}
