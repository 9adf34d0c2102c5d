package dev.codeloop.shared.evidence.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Renders the page templates, and holds their shared helpers. The templates escape every value for its context. */
public final class Html {
    public static final String STYLE = resource("page.css");
    public static final String SCRIPT = resource("page.js");

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Html() {}

    /** @param model its class must be in the package that the template was compiled into */
    public static String render(String template, Object model) {
        var out = new gg.jte.output.StringOutput();
        gg.jte.TemplateEngine.createPrecompiled(
                        null, gg.jte.ContentType.Html, null, model.getClass().getPackageName())
                .render(template + ".jte", model, out);
        return out.toString();
    }

    /** @param body HTML, which is not escaped */
    public static String standalone(String title, String body) {
        return render("report", new Standalone(title, body));
    }

    /** Formats a time in UTC. The page's script converts it to the reader's time zone. */
    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    public static String words(Enum<?> constant) {
        return Texts.label(constant).replace('_', ' ');
    }

    /** The content type to serve a file with. Unlisted types are plain text, so that no artifact runs as a web page. */
    public static String mediaType(String file) {
        return switch (PathNames.extension(file).toLowerCase(Locale.ROOT)) {
            case "png" -> "image/png";
            case "jpg", "jpeg" -> "image/jpeg";
            case "mp4" -> "video/mp4";
            case "json" -> "application/json";
            default -> "text/plain; charset=utf-8";
        };
    }

    private static String resource(String name) {
        try (var in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
