package dev.codeloop.shared.base.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** Limits a stream's size. It writes the head immediately, and on closing a note of the bytes left out and the tail. */
public final class CappedOutput extends OutputStream {
    private final OutputStream target;
    private final int half;
    private byte[] tail = new byte[0];
    private long total;

    /** @param half how many bytes to keep at each end */
    public CappedOutput(OutputStream target, int half) {
        this.target = target;
        this.half = half;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
        int done = (int) Math.max(0, Math.min(length, half - total));
        if (done > 0) target.write(bytes, offset, done);
        total += done;
        if (done < length && tail.length == 0) tail = new byte[half];
        while (done < length) {
            int at = (int) (total % half);
            int count = Math.min(length - done, half - at);
            System.arraycopy(bytes, offset + done, tail, at, count);
            done += count;
            total += count;
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (target) {
            long omitted = total - 2L * half;
            int at = (int) (total % half);
            if (omitted > 0)
                target.write(
                        "\n[codeloop: %d bytes left out]\n".formatted(omitted).getBytes(UTF_8));
            if (omitted >= 0) target.write(tail, at, half - at);
            if (total > half) target.write(tail, 0, at);
        }
    }
}
