package dev.codeloop.mcp;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.evidence.run.StepId;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Turns a run's events into at most two notifications a second. A silent call repeats the last one now and then,
 * which keeps some hosts from timing it out.
 */
final class ProgressReporter implements Consumer<RunEvent>, AutoCloseable {
    /** Sends a notification. Its number only counts up, since a run does not know how long it will take. */
    interface Sink {
        void send(int number, String message);
    }

    private static final Duration PACE = Duration.ofMillis(500);
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int LONGEST_MESSAGE = 200;

    private final Sink sink;
    private final Future<?> ticks;
    private String message = "working";
    private boolean unsent;
    private int planned;
    private int finished;
    private int sent;
    private long sentAt = System.nanoTime();
    private boolean closed;

    ProgressReporter(Sink sink, ScheduledExecutorService clock) {
        this.sink = sink;
        this.ticks = clock.scheduleWithFixedDelay(this::sendIfDue, 100, 100, TimeUnit.MILLISECONDS);
    }

    @Override
    public synchronized void accept(RunEvent event) {
        if (event instanceof RunEvent.RunStarted started) {
            say("started " + started.runId());
        } else if (event instanceof RunEvent.Waiting waiting) {
            say("waiting: " + waiting.reason());
        } else if (event instanceof RunEvent.Replaying replaying) {
            say("replaying " + replaying.what());
        } else if (event instanceof RunEvent.Planned plan) {
            planned += plan.steps().size();
        } else if (event instanceof RunEvent.StepStarted started) {
            sayOfStep(started.step(), started.command());
        } else if (event instanceof RunEvent.Output output) {
            sayOfStep(output.step(), output.line());
        } else if (event instanceof RunEvent.StepFinished ended) {
            finished++;
            sayOfStep(ended.step().id(), Texts.label(ended.step().status()));
        }
    }

    /** A call that picks up a run has missed its plan. */
    private void sayOfStep(StepId step, String text) {
        say((planned == 0 ? "" : "[" + finished + "/" + planned + "] ") + step + ": " + Texts.firstLine(text));
    }

    private void say(String news) {
        message = Texts.clip(news, LONGEST_MESSAGE);
        unsent = true;
        sendIfDue();
    }

    private synchronized void sendIfDue() {
        var gap = !unsent ? HEARTBEAT : sent == 0 ? Duration.ZERO : PACE;
        if (closed || System.nanoTime() - sentAt < gap.toNanos()) return;
        sink.send(++sent, message);
        unsent = false;
        sentAt = System.nanoTime();
    }

    /** Nothing is sent once this returns, so no notification follows the result. */
    @Override
    public synchronized void close() {
        closed = true;
        ticks.cancel(false);
    }
}
