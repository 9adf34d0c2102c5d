package dev.codeloop.shared.ui.app;

import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Serves a folder on loopback, without its hidden files or anything that a link leads to outside it. */
final class StaticSite {
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "js",
            "text/javascript",
            "mjs",
            "text/javascript",
            "css",
            "text/css",
            "json",
            "application/json",
            "svg",
            "image/svg+xml",
            "wasm",
            "application/wasm",
            "webp",
            "image/webp",
            "woff2",
            "font/woff2");

    private StaticSite() {}

    static HttpServer serve(Path folder) {
        try {
            var top = folder.toRealPath();
            var server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
            server.createContext("/", exchange -> {
                try (exchange) {
                    answer(exchange, top);
                }
            });
            server.start();
            return server;
        } catch (IOException e) {
            throw Problem.io("serve", folder, e);
        }
    }

    private static void answer(HttpExchange exchange, Path top) throws IOException {
        var path = exchange.getRequestURI().getPath();
        boolean local = String.valueOf(exchange.getRequestHeaders().getFirst("Host"))
                .matches("(127\\.0\\.0\\.1|localhost):\\d+");
        var file = Stream.of(path, path + ".html", path + "/index.html")
                .filter(any -> local)
                .flatMap(name -> find(top, name).stream())
                .findFirst();
        if (file.isEmpty()) {
            exchange.sendResponseHeaders(404, -1);
            return;
        }
        var name = file.get().getFileName().toString();
        if (name.equals("index.html") && !path.matches(".*(/|/index|/index\\.html)")) {
            exchange.getResponseHeaders()
                    .set("Location", exchange.getRequestURI().getRawPath().replaceFirst("^/+", "/") + "/");
            exchange.sendResponseHeaders(302, -1);
            return;
        }
        exchange.getResponseHeaders()
                .set(
                        "Content-Type",
                        TYPES.getOrDefault(
                                PathNames.extension(name),
                                requireNonNullElse(
                                        java.net.URLConnection.guessContentTypeFromName(name),
                                        "application/octet-stream")));
        exchange.getResponseHeaders().set("Cache-Control", "no-store");
        boolean bodiless = exchange.getRequestMethod().equals("HEAD") || Files.size(file.get()) == 0;
        exchange.sendResponseHeaders(200, bodiless ? -1 : Files.size(file.get()));
        if (!bodiless) Files.copy(file.get(), exchange.getResponseBody());
    }

    private static Optional<Path> find(Path top, String name) {
        try {
            return Optional.of(PathNames.real(
                            top.resolve(name.replaceFirst("^/+", "")).normalize()))
                    .filter(file -> file.startsWith(top)
                            && Files.isRegularFile(file)
                            && !("/" + PathNames.relative(top, file)).contains("/."));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }
}
