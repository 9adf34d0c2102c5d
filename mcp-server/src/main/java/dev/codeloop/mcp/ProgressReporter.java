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
 * Turns a run's events into at most two progress notifications a second. When nothing happens, the last one is repeated
 * every ten seconds, which keeps some hosts from timing the call out.
 */
final class ProgressReporter implements Consumer<RunEvent>, AutoCloseable {
    /** Sends a notification. Its number is only a counter, since a run does not know its total. */
    interface Sink {
        void send(int number, String message);
    }

    private static final Duration MIN_INTERVAL = Duration.ofMillis(500);
    private static final Duration HEARTBEAT = Duration.ofSeconds(10);
    private static final int MAX_MESSAGE_LENGTH = 200;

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
            report("started " + started.runId());
        } else if (event instanceof RunEvent.Waiting waiting) {
            report("waiting: " + waiting.reason());
        } else if (event instanceof RunEvent.Replaying replaying) {
            report("replaying " + replaying.what());
        } else if (event instanceof RunEvent.Planned plan) {
            planned += plan.steps().size();
        } else if (event instanceof RunEvent.StepStarted started) {
            reportStep(started.step(), started.command());
        } else if (event instanceof RunEvent.Output output) {
            reportStep(output.step(), output.line());
        } else if (event instanceof RunEvent.StepFinished ended) {
            finished++;
            reportStep(ended.step().id(), Texts.label(ended.step().status()));
        }
    }

    /** A call that joins a run in progress has not seen its plan, and so cannot show "[2/5]". */
    private void reportStep(StepId step, String text) {
        report((planned == 0 ? "" : "[" + finished + "/" + planned + "] ") + step + ": " + Texts.firstLine(text));
    }

    private void report(String text) {
        message = Texts.clip(text, MAX_MESSAGE_LENGTH);
        unsent = true;
        sendIfDue();
    }

    private synchronized void sendIfDue() {
        var gap = !unsent ? HEARTBEAT : sent == 0 ? Duration.ZERO : MIN_INTERVAL;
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
