package dev.codeloop.cli;

import static java.util.stream.Collectors.joining;

import dev.codeloop.evals.ProgressEvent;
import dev.codeloop.shared.base.text.Texts;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** On a terminal, one line that is redrawn and then erased. Elsewhere, a line for each piece of work that ends. */
final class ProgressBar implements Consumer<ProgressEvent>, AutoCloseable {
    private static final int WIDTH = 24;

    private final ProcessContext.Channel channel;
    private final boolean redraws;
    private final Map<String, String> running = new LinkedHashMap<>();

    ProgressBar(ProcessContext process) {
        this.channel = process.err();
        this.redraws = process.redraws(channel);
    }

    @Override
    public void accept(ProgressEvent event) {
        var count = event.total() == 0 ? "" : event.done() + "/" + event.total() + " ";
        if (event.event() == ProgressEvent.Kind.STARTED) running.put(event.subject(), event.detail());
        else running.remove(event.subject());
        if (event.total() > 0 && event.done() == event.total()) running.keySet().retainAll(Set.of(event.subject()));
        if (!redraws) {
            if (event.event() == ProgressEvent.Kind.FINISHED)
                channel.println(count + event.subject() + ": " + Texts.plain(event.detail()));
            return;
        }
        int filled = event.total() == 0 ? 0 : WIDTH * event.done() / event.total();
        var bar = event.total() == 0 ? "" : "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] ";
        draw(bar
                + count
                + running.entrySet().stream()
                        .map(work -> work.getKey() + " (" + work.getValue() + ")")
                        .collect(joining(", ")));
    }

    private void draw(String line) {
        channel.stream().print("\r\u001B[K" + LiveProgress.NO_WRAP + line + LiveProgress.WRAP);
        channel.stream().flush();
    }

    @Override
    public void close() {
        if (redraws) draw("");
    }
}
