package dev.codeloop.shared.ui.device;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Companion;
import dev.codeloop.shared.ui.flow.ActionFailed;
import dev.codeloop.shared.ui.surface.FrameSource;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A recorder that writes a whole video only if it is interrupted, as by Control-C. */
record ScreenRecorder(Companion recorder, String pid) {
    /** Starts a shell line that prints its process's id, which the recorder then takes over. */
    static final String WITH_PID = "echo pid $$; exec ";

    private static final Pattern PID = Pattern.compile("(?m)^pid (\\d+)\\n");
    private static final Duration LIMIT = Duration.ofSeconds(20);

    /** @param ready is shown the recorder's output */
    static ScreenRecorder awaited(Companion recorder, Predicate<String> ready) {
        if (!recorder.await(() -> PID.matcher(recorder.output()).find() && ready.test(recorder.output()), LIMIT)
                || !recorder.isAlive()) {
            recorder.close();
            throw new ActionFailed("the recording did not start" + recorder.lastWords());
        }
        return new ScreenRecorder(
                recorder,
                PID.matcher(recorder.output())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1));
    }

    /** A recorder on this machine. */
    static FrameSource of(DeviceTools rig, Command recorder, String whenReady) {
        var shell = new Command(
                List.of("/bin/sh", "-c", WITH_PID + "\"$@\"", "sh"), recorder.directory(), recorder.variables());
        var reel = awaited(rig.startTool(shell.plus(recorder.words())), output -> output.contains(whenReady));
        return () -> reel.stop(line -> rig.call(Command.shell(rig.root(), line)));
    }

    /** @param shell runs a line where the recorder is */
    void stop(Consumer<String> shell) {
        try (recorder) {
            // Once it has ended, the id may be another's.
            if (recorder.isAlive()) shell.accept("kill -2 " + pid);
            recorder.await(() -> !recorder.isAlive(), LIMIT);
        }
    }
}
