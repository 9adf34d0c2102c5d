package dev.codeloop.shared.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;

/** Reads UTF-8, and takes each character that is not valid UTF-8 from a legacy code page instead of losing it. */
final class Utf8Reader extends Reader {
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final int LONGEST_SEQUENCE = 4;

    private final InputStream in;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final CharsetDecoder legacy;
    private final ByteBuffer bytes = ByteBuffer.allocate(16 << 10).flip();
    private final CharBuffer chars = CharBuffer.allocate(16 << 10).flip();
    private boolean exhausted;

    Utf8Reader(InputStream in, Charset legacy) {
        this.in = in;
        this.legacy = legacy.newDecoder();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (exhausted && !bytes.hasRemaining()) return -1;
            refill();
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void refill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = in.readNBytes(bytes.array(), bytes.position(), wanted);
        exhausted = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    // No byte yields more than one char, so the equally sized output buffer cannot overflow.
    private void decode() {
        chars.clear();
        while (utf8.reset().decode(bytes, chars, exhausted).isError()) {
            if (!exhausted && bytes.remaining() < LONGEST_SEQUENCE) break;
            var one = CharBuffer.allocate(1);
            legacy.reset().decode(bytes, one, true);
            if (one.position() == 0) {
                bytes.get();
                chars.put('\uFFFD');
            } else {
                chars.put(one.get(0));
            }
        }
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
