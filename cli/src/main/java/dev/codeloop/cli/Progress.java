package dev.codeloop.cli;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.verify.RunEvent;
import java.util.function.Consumer;

/** Shows a run as it goes. */
interface Progress extends Consumer<RunEvent>, AutoCloseable {
    static Progress forSession(Session session, boolean jsonLines) {
        if (jsonLines) return event -> session.out().println(Json.compact(event));
        if (session.redraws(session.err())) return LiveProgress.start(session);
        return event -> {
            if (event instanceof RunEvent.Waiting waiting) session.err().println("waiting: " + waiting.reason());
            if (event instanceof RunEvent.Replaying replaying) session.err().println("replaying " + replaying.what());
            if (event instanceof RunEvent.StepStarted started) session.err().println("running " + started.step());
        };
    }

    @Override
    default void close() {}
}
