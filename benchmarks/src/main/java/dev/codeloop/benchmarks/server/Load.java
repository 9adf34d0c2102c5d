package dev.codeloop.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Fetches an address over and over on plain sockets, since an HTTP client would take the cores from the server. */
final class Load {
    private static final int CONNECTIONS = 16;
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d+)");

    private Load() {}

    /** @return answers a second; each must have status 200 and the expected body */
    static double perSecond(URI address, String expected, Duration time) {
        long end = System.nanoTime() + time.toNanos();
        var threads = Executors.newFixedThreadPool(CONNECTIONS);
        try {
            var counts = IntStream.range(0, CONNECTIONS)
                    .mapToObj(any -> CompletableFuture.supplyAsync(
                            () -> fetchUntil(address, expected.getBytes(UTF_8), end), threads))
                    .toList();
            return (double) counts.stream().mapToLong(CompletableFuture::join).sum() / (double) time.toSeconds();
        } finally {
            threads.shutdown();
        }
    }

    private static long fetchUntil(URI address, byte[] expected, long end) {
        var request = ("GET " + address.getRawPath() + " HTTP/1.1\r\nHost: " + address.getAuthority() + "\r\n\r\n")
                .getBytes(UTF_8);
        try (var socket = new Socket(address.getHost(), address.getPort())) {
            socket.setTcpNoDelay(true);
            var in = new BufferedInputStream(socket.getInputStream());
            long count = 0;
            for (; System.nanoTime() - end < 0; count++) {
                socket.getOutputStream().write(request);
                var head = headOf(in);
                var length = LENGTH.matcher(head);
                if (!head.startsWith("HTTP/1.1 200")
                        || !length.find()
                        || !Arrays.equals(in.readNBytes(Integer.parseInt(length.group(1))), expected))
                    throw new IOException(address + " gave another answer: " + head);
            }
            return count;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String headOf(InputStream in) throws IOException {
        var head = new StringBuilder();
        for (int lastFour = 0; lastFour != 0x0D0A0D0A; ) {
            int next = in.read();
            if (next < 0) throw new IOException("the connection was closed");
            head.append((char) next);
            lastFour = (lastFour << 8) | next;
        }
        return head.toString();
    }
}
