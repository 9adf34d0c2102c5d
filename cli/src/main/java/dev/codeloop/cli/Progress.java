package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.verify.RunEvent;
import java.util.function.Consumer;

/** Shows a run's events as they happen. */
interface Progress extends Consumer<RunEvent>, AutoCloseable {
    static Progress forSession(ProcessContext process, boolean jsonLines) {
        if (jsonLines) return event -> process.out().println(Json.compact(event));
        if (process.redraws(process.err())) return LiveProgress.start(process);
        return event -> {
            if (event instanceof RunEvent.Waiting waiting) process.err().println("waiting: " + waiting.reason());
            if (event instanceof RunEvent.Replaying replaying) process.err().println("replaying " + replaying.what());
            if (event instanceof RunEvent.StepStarted started) process.err().println("running " + started.step());
        };
    }

    @Override
    default void close() {}
}
