package dev.codeloop.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.evidence.html.Html;
import io.javalin.http.Context;
import java.io.InputStream;
import java.util.List;

/** The files that the pages load. */
public final class Assets {
    /** A static file. */
    public record Asset(String path, String mediaType, String text) {
        public void send(Context context) {
            context.contentType(mediaType).result(text.getBytes(UTF_8));
        }
    }

    public static final List<Asset> ALL = List.of(
            new Asset("/page.css", "text/css; charset=utf-8", Html.STYLE),
            new Asset("/page.js", "text/javascript; charset=utf-8", Html.SCRIPT),
            new Asset(
                    "/icon.svg",
                    "image/svg+xml",
                    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><circle cx='8' cy='8' r='5.5' fill='none' stroke='#3b4fd8' stroke-width='3.5'/></svg>"));

    private Assets() {}

    /** Sends a run's file, with headers that keep a browser from running it as a page. */
    public static void sendArtifact(Context context, String name, InputStream content, long bytes) {
        context.header("Content-Security-Policy", "sandbox; default-src 'none'; frame-ancestors 'none'")
                .header("Accept-Ranges", "bytes");
        if (Html.mediaType(name).startsWith("video/"))
            context.writeSeekableStream(content, Html.mediaType(name), bytes);
        else context.contentType(Html.mediaType(name)).result(content);
    }
}
