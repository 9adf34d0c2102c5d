package dev.codeloop.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Access control. A local server accepts only requests whose {@code Host} is this machine, which stops DNS rebinding,
 * and none from another site's page.
 *
 * @param token if set, the server is a shared one instead: read-only, and open to whoever has the token
 */
public record Guard(@Nullable String token) {
    private static final Pattern LOCAL = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");
    private static final String COOKIE = "codeloop_share";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; media-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    void check(Context context) {
        protect(context);
        if (token == null) checkLocal(context);
        else checkShared(context, token);
    }

    /** Sets the security headers: a page loads nothing from elsewhere, and no other site may frame or embed it. */
    public static void protect(Context context) {
        context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "no-referrer")
                .header("Cache-Control", "no-store");
    }

    public static boolean namesThisMachine(Context context) {
        return LOCAL.matcher(requireNonNullElse(context.header("Host"), "")).matches();
    }

    private static void checkLocal(Context context) {
        var host = requireNonNullElse(context.header("Host"), "");
        if (!namesThisMachine(context))
            throw new Refusal(
                    403,
                    "the dashboard answers only as localhost or 127.0.0.1",
                    "use that address, or start it with --share");
        var origin = context.header("Origin");
        if (origin != null && !origin.equalsIgnoreCase("http://" + host))
            throw new Refusal(
                    403,
                    "requests from other sites' pages are refused",
                    "call it from a program, with no Origin header");
    }

    /** The link's token moves into a cookie, so that it leaves the address bar and the pages' own links work. */
    private static void checkShared(Context context, String token) {
        boolean inLink = matches(context.queryParam("token"), token);
        if (!inLink
                && !matches(context.cookie(COOKIE), token)
                && !matches(context.header("Authorization"), "Bearer " + token))
            throw new Refusal(401, "this dashboard needs its token", "open the whole link that was shared");
        if (!Set.of("GET", "HEAD").contains(context.req().getMethod()))
            throw new Refusal(403, "a shared dashboard is read-only", "send it to the local address");
        if (!inLink) return;
        context.header("Set-Cookie", COOKIE + "=" + token + "; Path=/; HttpOnly; Secure; SameSite=Lax");
        if (!context.path().equals("/")) return;
        context.redirect("/");
        context.skipRemainingHandlers();
    }

    private static boolean matches(@Nullable String given, String wanted) {
        return given != null && MessageDigest.isEqual(given.getBytes(UTF_8), wanted.getBytes(UTF_8));
    }
}
