package dev.codeloop.benchmarks.server;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.process.Cancellation;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** The peer: nginx, serving the badge as a file. */
record Nginx(Process process, URI address) implements AutoCloseable {
    static Nginx serving(String badge, Path folder) throws IOException {
        int port;
        try (var free = new java.net.ServerSocket(0, 1, java.net.InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve("badge.svg"), badge);
        var temporary = Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
                .map(kind -> kind + "_temp_path tmp;")
                .collect(joining(" "));
        Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid; events {}
                http { access_log off; keepalive_requests 1000000000; %s server { listen 127.0.0.1:%d; root .; } }
                """.formatted(temporary, port));
        var process = new ProcessBuilder("nginx", "-e", "stderr", "-p", folder.toString(), "-c", "nginx.conf")
                .inheritIO()
                .start();
        var url = "http://127.0.0.1:" + port + "/badge.svg";
        // It tries again until nginx listens.
        new Endpoint(url, "", Map.of(), Duration.ofSeconds(5))
                .send(Endpoint.Request.of("GET", "", null), new Cancellation());
        return new Nginx(process, URI.create(url));
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
