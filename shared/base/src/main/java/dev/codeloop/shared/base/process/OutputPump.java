package dev.codeloop.shared.base.process;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Copies a process's output on a thread of its own. It keeps reading after a write fails, so the process never blocks. */
final class OutputPump {
    private final Thread thread;
    private final OutputStream target;
    private @Nullable IOException failure;
    private boolean detached;

    private OutputPump(InputStream source, OutputStream target) {
        this.target = target;
        this.thread = new Thread(() -> copy(source), "codeloop-output");
        thread.setDaemon(true);
    }

    static OutputPump start(InputStream source, OutputStream target) {
        var pump = new OutputPump(source, target);
        pump.thread.start();
        return pump;
    }

    /** Waits for the end of the output, with a timeout: a process that we cannot kill may hold the pipe open. */
    void finish(Duration limit) throws IOException {
        try {
            thread.join(limit.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (this) {
            detached = true;
            if (failure != null) throw failure;
        }
    }

    private void copy(InputStream source) {
        var buffer = new byte[64 << 10];
        try (source) {
            for (int count = source.read(buffer); count >= 0; count = source.read(buffer)) write(buffer, count);
        } catch (IOException e) {
            // A closed pipe ends the output, just as end-of-file does.
        }
    }

    private synchronized void write(byte[] buffer, int count) {
        if (detached || failure != null) return;
        try {
            target.write(buffer, 0, count);
        } catch (IOException e) {
            failure = e;
        }
    }
}
