package dev.codeloop.shared.engine.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.text.Texts;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.function.Consumer;

/**
 * Splits output into lines for progress events. It stops at a limit, since the listener may be slow and the log has the
 * output anyway.
 */
final class OutputLines extends OutputStream {
    private static final int LONGEST_LINE = 500;
    private static final int MOST_LINES = 20_000;

    private final Consumer<String> listener;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int sent;

    OutputLines(Consumer<String> listener) {
        this.listener = listener;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = offset; i < offset + length && sent < MOST_LINES; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') send();
            else if (line.size() < LONGEST_LINE) line.write(bytes[i]);
        }
    }

    @Override
    public synchronized void close() {
        send();
    }

    private void send() {
        var text = Texts.plain(line.toString(UTF_8));
        line.reset();
        if (text.isBlank()) return;
        sent++;
        listener.accept(text);
    }
}
