package dev.codeloop.backend.http;

import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Guard;
import dev.codeloop.dashboard.Refusal;
import io.javalin.http.Context;
import java.util.Optional;
import java.util.function.Function;

/** Authenticates and rate-limits a request before it reaches its route. */
public record AccessControl(Settings settings, RateLimiter rateLimiter, Function<String, Optional<Caller>> identify) {
    /** Redirects a browser to the sign-in form. */
    static final class SignInFirst extends RuntimeException {
        SignInFirst() {
            super(null, null, false, false);
        }
    }

    private static final int MAX_FAILED_AUTHS = 60;

    Call admit(Route route, Context context) {
        if (settings.onlyForThisMachine() && !Guard.namesThisMachine(context))
            throw new Refusal(
                    403,
                    "this server answers only as localhost or 127.0.0.1",
                    "use that address; behind a proxy, set CODELOOP_PUBLIC_URL");
        var anonymous = new Call(context, settings, null);
        if (route.access() == Access.OPEN) return anonymous;
        boolean reads = route.method().equals("GET");
        if (route.isPage() && !reads) requireSameOrigin(anonymous);
        var caller = route.access() == Access.SIGNED
                ? Optional.<Caller>empty()
                : credential(context, reads || route.isPage()).flatMap(identify);
        if (route.access() == Access.ANYONE || route.access() == Access.SIGNED) {
            rateLimiter.count("requests", anonymous.address(), settings.limits().requests());
            return new Call(
                    context, settings, caller.filter(found -> !found.byKey()).orElse(null));
        }
        var found = caller.orElseThrow(() -> unauthenticated(route, anonymous));
        rateLimiter.count("requests", found.credential(), settings.limits().requests());
        if (route.access() == Access.KEY && !found.byKey() && !isLocalKey(found))
            throw new Refusal(401, "this is a sign-in's token, not a key", "send a key");
        if ((route.access() == Access.PERSON || route.access() == Access.PAGE) && found.byKey())
            throw new Refusal(403, "a key cannot do this", "sign in, as with `codeloop login`");
        return new Call(context, settings, found);
    }

    private static boolean isLocalKey(Caller caller) {
        return caller.credential().equals(Caller.LOCAL);
    }

    /** The bearer token, else the cookie. Against CSRF, the cookie counts only for reads and for checked forms. */
    private static Optional<String> credential(Context context, boolean cookieCounts) {
        var header = context.header("Authorization");
        if (header == null) return cookieCounts ? Optional.ofNullable(context.cookie(Call.COOKIE)) : Optional.empty();
        if (!header.regionMatches(true, 0, "Bearer ", 0, 7)) return Optional.empty();
        return Optional.of(header.substring(7).strip());
    }

    private RuntimeException unauthenticated(Route route, Call call) {
        rateLimiter.count(
                "requests with no valid credential",
                call.address(),
                Math.max(MAX_FAILED_AUTHS, settings.limits().signIns()));
        return route.access() == Access.PAGE
                ? new SignInFirst()
                : new Refusal(
                        401,
                        "the key or token is missing, unknown or ended",
                        "send one as `Authorization: Bearer`; for the CLI, set CODELOOP_API_KEY or run `codeloop login`");
    }

    private static void requireSameOrigin(Call call) {
        var site = call.context().header("Sec-Fetch-Site");
        var origin = call.context().header("Origin");
        if (site != null ? !site.equals("same-origin") : origin != null && !origin.equalsIgnoreCase(call.site()))
            throw new Refusal(403, "this form was sent from another site", "send it from this server's own page");
    }
}
