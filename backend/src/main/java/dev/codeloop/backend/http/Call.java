package dev.codeloop.backend.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Filter;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.upload.RepositoryName;
import io.javalin.http.Context;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A request that has passed its route's checks. */
public final class Call {
    public static final String COOKIE = "codeloop_session";
    private static final int SMALL_BODY = 64 << 10;

    private final Context context;
    private final Settings settings;
    private final @Nullable Caller caller;

    Call(Context context, Settings settings, @Nullable Caller caller) {
        this.context = context;
        this.settings = settings;
        this.caller = caller;
    }

    public Context context() {
        return context;
    }

    /** The authenticated caller. Use it only in a route that requires a credential. */
    public Caller caller() {
        return requireNonNull(caller);
    }

    public Optional<Caller> callerIfAny() {
        return Optional.ofNullable(caller);
    }

    public String path(String name) {
        return Texts.plain(context.pathParam(name));
    }

    public String query(String name) {
        return Filter.word(context, name);
    }

    /** The repository's name, from the path's {@code owner} and {@code repo}, or else from the query. */
    public String repository() {
        return RepositoryName.of(
                context.pathParamMap().containsKey("owner") ? path("owner") + "/" + path("repo") : query("repository"));
    }

    /** The server's public URL. */
    public String site() {
        return requireNonNullElse(settings.url(), "http://" + context.host());
    }

    /**
     * The client's IP address. Each trusted proxy appends one entry to {@code X-Forwarded-For}, and the client can
     * forge the entries before those. An IPv6 address is cut to its /64, since one user has all of that.
     */
    public String address() {
        var hops = String.join(",", Collections.list(context.req().getHeaders("X-Forwarded-For")))
                .split(",");
        boolean forwarded = settings.proxies() > 0 && hops.length >= settings.proxies() && !hops[0].isBlank();
        var address = (forwarded ? hops[hops.length - settings.proxies()].strip() : context.ip())
                .replaceAll("[^\\p{XDigit}.:]", "");
        return Texts.clip(
                address.replaceFirst("^([\\d.]+):\\d+$", "$1").replaceFirst("^((\\p{XDigit}+:){4}).*", "$1:"), 60);
    }

    /** Rejects a body whose {@code Content-Length} is over the limit, without reading it. */
    public void requireAtMost(long limit) {
        if (context.req().getContentLengthLong() > limit) throw tooLarge(limit);
    }

    private static Refusal tooLarge(long limit) {
        return new Refusal(413, "the body is larger than " + Texts.bytes(limit), "send less");
    }

    public byte[] bytes(int limit) {
        requireAtMost(limit);
        try {
            var body = context.req().getInputStream().readNBytes(limit + 1);
            if (body.length > limit) throw tooLarge(limit);
            return body;
        } catch (IOException e) {
            throw cutOff();
        }
    }

    /** Writes the body to a file, and stops reading once it is past the limit. */
    public void spool(Path target, long limit) throws IOException {
        requireAtMost(limit);
        try (var out = Files.newOutputStream(target)) {
            long read = 0;
            for (var chunk = nextChunk(); chunk.length > 0; chunk = nextChunk()) {
                read += chunk.length;
                if (read > limit) throw tooLarge(limit);
                out.write(chunk);
            }
        }
    }

    private byte[] nextChunk() {
        try {
            return context.req().getInputStream().readNBytes(1 << 16);
        } catch (IOException e) {
            throw cutOff();
        }
    }

    private static Refusal cutOff() {
        return new Refusal(400, "the body broke off", "send it again");
    }

    public <T extends Record> T body(Class<T> type) {
        return body(type, SMALL_BODY);
    }

    public <T extends Record> T body(Class<T> type, int limit) {
        return parse(bytes(limit), type);
    }

    public static <T extends Record> T parse(byte[] body, Class<T> type) {
        return JsonInput.read(new String(body, UTF_8), type, "the body", Problem.Code.BAD_USAGE);
    }

    /** Parses a form body. A missing field reads as an empty string. */
    public UnaryOperator<String> form() {
        var fields = new HashMap<String, String>();
        for (var field : new String(bytes(SMALL_BODY), UTF_8).split("&")) {
            var sides = field.split("=", 2);
            try {
                if (sides.length == 2) fields.put(sides[0], URLDecoder.decode(sides[1], UTF_8));
            } catch (IllegalArgumentException e) {
                throw new Refusal(400, "the form is not encoded as a browser does it", "send it from the page");
            }
        }
        return name -> fields.getOrDefault(name, "");
    }

    void send(Object answer) {
        context.contentType("application/json").result((Json.compact(answer) + "\n").getBytes(UTF_8));
    }
}
