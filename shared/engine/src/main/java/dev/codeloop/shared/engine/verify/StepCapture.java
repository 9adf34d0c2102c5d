package dev.codeloop.shared.engine.verify;

import dev.codeloop.shared.base.process.CappedOutput;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.engine.stack.Execution;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Routes a step's output. It goes, redacted, to the size-limited log and to progress events. If it is the report, it
 * also goes unchanged to a temporary spool file.
 */
final class StepCapture implements Closeable {
    private static final int LOG_HALF = 2 << 20;
    private static final long SPOOL_LIMIT = 2L << 30;

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final OutputStream stdout;
    private final OutputStream stderr;
    private long spooled;

    StepCapture(Path log, Path spool, Execution.Keep keep, Redactor redactor, Consumer<String> progress)
            throws IOException {
        var capped = closedLater(new CappedOutput(Files.newOutputStream(log, StandardOpenOption.CREATE_NEW), LOG_HALF));
        Supplier<OutputStream> shown =
                () -> closedLater(redactor.wrap(both(capped, closedLater(new OutputLines(progress)), length -> true)));
        this.stdout = keep == Execution.Keep.LOG_ONLY
                ? shown.get()
                : both(
                        shown.get(),
                        closedLater(new BufferedOutputStream(Files.newOutputStream(spool))),
                        this::fitsSpool);
        this.stderr = keep == Execution.Keep.STDOUT ? shown.get() : stdout;
    }

    OutputStream stdout() {
        return stdout;
    }

    /** The same stream as {@link #stdout} unless the report is stdout alone. */
    OutputStream stderr() {
        return stderr;
    }

    /** The reason, if the output exceeded the spool file's limit. */
    Optional<String> overflow() {
        return spooled > SPOOL_LIMIT
                ? Optional.of("the report is larger than " + (SPOOL_LIMIT >> 30) + " GiB")
                : Optional.empty();
    }

    private boolean fitsSpool(int length) {
        spooled += length;
        return spooled <= SPOOL_LIMIT;
    }

    private OutputStream closedLater(OutputStream stream) {
        opened.push(stream);
        return stream;
    }

    private static OutputStream both(
            OutputStream first, OutputStream second, java.util.function.IntPredicate secondTakes) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                first.write(bytes, offset, length);
                if (secondTakes.test(length)) second.write(bytes, offset, length);
            }
        };
    }

    /** Closes the streams in reverse order, so that what a filter has buffered still reaches the log. */
    @Override
    public void close() throws IOException {
        if (opened.isEmpty()) return;
        try (var first = opened.removeLast()) {
            close();
        }
    }
}
