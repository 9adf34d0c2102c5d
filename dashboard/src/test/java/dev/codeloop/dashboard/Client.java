package dev.codeloop.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Speaks HTTP over a plain socket, so that a test can send any {@code Host} and any path. */
record Client(int port) {
    record Answer(int status, String headers, String body) {
        JsonNode json() {
            return Json.mapper().readTree(body);
        }
    }

    static Client of(String url) {
        return new Client(URI.create(url.strip()).getPort());
    }

    Answer get(String path, String... headers) {
        return send("GET", path, "", headers);
    }

    Answer send(String method, String path, String body, String... headers) {
        var host = Stream.of(headers).anyMatch(header -> header.startsWith("Host:"))
                ? ""
                : "Host: 127.0.0.1:" + port + "\r\n";
        var request = method + " " + path + " HTTP/1.0\r\n" + host
                + Stream.of(headers).map(header -> header + "\r\n").collect(joining()) + "Content-Length: "
                + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            var parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].split(" ")[1]), parts[0], parts[1]);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
