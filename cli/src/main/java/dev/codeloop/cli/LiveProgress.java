package dev.codeloop.cli;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.evidence.view.Style;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A line for each step, redrawn in place on a terminal and erased when the result is ready. */
final class LiveProgress implements Progress {
    private static final String SPINNER = "|/-\\";
    private static final int ROWS = 12;
    private static final int STATUS_WIDTH = 7;
    static final String NO_WRAP = "\u001B[?7l";
    static final String WRAP = "\u001B[?7h";

    private record Running(long startedNanos, String lastLine) {}

    private final PrintStream terminal;
    private final Style style;
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final List<String> finished = new ArrayList<>();
    private final Map<String, Running> running = new LinkedHashMap<>();
    private int idWidth;
    private int drawnRows;
    private int frame;
    private boolean closed;

    private LiveProgress(ProcessContext process) {
        this.terminal = process.err().stream();
        this.style = Style.of(process.colours(process.err()), process.workingDirectory(), process.workingDirectory());
    }

    static LiveProgress start(ProcessContext process) {
        var progress = new LiveProgress(process);
        var unused = progress.clock.scheduleAtFixedRate(progress::draw, 100, 100, TimeUnit.MILLISECONDS);
        return progress;
    }

    @Override
    public synchronized void accept(RunEvent event) {
        if (event instanceof RunEvent.Waiting waiting) {
            finished.add("waiting: " + waiting.reason());
        } else if (event instanceof RunEvent.Replaying replaying) {
            running.put("replay", new Running(System.nanoTime(), replaying.what()));
        } else if (event instanceof RunEvent.Planned planned) {
            idWidth = planned.steps().stream()
                    .mapToInt(id -> id.text().length())
                    .max()
                    .orElse(0);
        } else if (event instanceof RunEvent.StepStarted started) {
            running.put(started.step().text(), new Running(System.nanoTime(), started.command()));
        } else if (event instanceof RunEvent.Output output) {
            running.computeIfPresent(output.step().text(), (id, step) -> new Running(step.startedNanos, output.line()));
        } else if (event instanceof RunEvent.StepFinished ended) {
            var step = ended.step();
            running.remove(step.id().text());
            finished.add(
                    row(style.status(step.status(), STATUS_WIDTH), step.id().text(), step.durationMs(), step.reason()));
        }
    }

    private synchronized void draw() {
        if (closed) return;
        var rows = new ArrayList<>(finished);
        var spinner =
                style.in(Style.Tone.CYAN, SPINNER.charAt(frame++ % SPINNER.length()) + " ".repeat(STATUS_WIDTH - 1));
        running.forEach((id, step) -> rows.add(
                row(spinner, id, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - step.startedNanos), step.lastLine)));
        show(rows.subList(Math.max(0, rows.size() - ROWS), rows.size()));
    }

    private String row(String status, String id, long millis, String text) {
        var detail = "%7s  %s".formatted(Durations.describe(millis), Texts.firstLine(text));
        return status + " " + id + " ".repeat(Math.max(0, idWidth - id.length()) + 1)
                + style.in(Style.Tone.DIM, detail);
    }

    /** Wrapping is off while drawing, so that each row is one line whatever the terminal's width. */
    private void show(List<String> rows) {
        var erase = (drawnRows == 0 ? "" : "\u001B[" + drawnRows + "A") + "\r\u001B[J";
        terminal.print(erase + NO_WRAP + rows.stream().map(row -> row + "\n").collect(Collectors.joining()) + WRAP);
        terminal.flush();
        drawnRows = rows.size();
    }

    @Override
    public synchronized void close() {
        closed = true;
        clock.shutdown();
        if (drawnRows > 0) show(List.of());
    }
}
