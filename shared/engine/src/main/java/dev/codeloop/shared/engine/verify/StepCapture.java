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

/** Where a step's output goes: redacted into the capped log and to progress, and whole into a spool if it is the report. */
final class StepCapture implements Closeable {
    private static final int LOG_HALF = 2 << 20;
    private static final long SPOOL_LIMIT = 2L << 30;

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final OutputStream stdout;
    private final OutputStream stderr;
    private long spooled;

    StepCapture(Path log, Path spool, Execution.Keep keep, Redactor redactor, Consumer<String> progress)
            throws IOException {
        var capped = own(new CappedOutput(Files.newOutputStream(log, StandardOpenOption.CREATE_NEW), LOG_HALF));
        Supplier<OutputStream> shown =
                () -> own(redactor.before(both(capped, own(new OutputLines(progress)), length -> true)));
        this.stdout = keep == Execution.Keep.LOG_ONLY
                ? shown.get()
                : both(shown.get(), own(new BufferedOutputStream(Files.newOutputStream(spool))), this::fitsSpool);
        this.stderr = keep == Execution.Keep.STDOUT ? shown.get() : stdout;
    }

    OutputStream stdout() {
        return stdout;
    }

    /** The same stream as {@link #stdout} unless the report is stdout alone. */
    OutputStream stderr() {
        return stderr;
    }

    /** Why the spool does not hold all that was printed, if it does not. */
    Optional<String> overflow() {
        return spooled > SPOOL_LIMIT
                ? Optional.of("the report is larger than " + (SPOOL_LIMIT >> 30) + " GiB")
                : Optional.empty();
    }

    private boolean fitsSpool(int length) {
        spooled += length;
        return spooled <= SPOOL_LIMIT;
    }

    private OutputStream own(OutputStream stream) {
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

    /** Last opened first, so that what a filter held back still reaches the log. */
    @Override
    public void close() throws IOException {
        if (opened.isEmpty()) return;
        try (var first = opened.removeLast()) {
            close();
        }
    }
}
