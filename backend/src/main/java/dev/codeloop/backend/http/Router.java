package dev.codeloop.backend.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.dashboard.Guard;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.ErrorResult;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.JdbiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves the routes, and turns every exception into an error response.
 *
 * @param errorPage renders an error for a browser
 */
public record Router(AccessControl accessControl, Function<ErrorResult.Detail, String> errorPage) {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    private static final Map<Integer, String> CODES = Map.of(
            401,
            "unauthorized",
            402,
            "quota_exceeded",
            403,
            "forbidden",
            404,
            "not_found",
            409,
            "conflict",
            413,
            "too_large",
            429,
            "rate_limited",
            500,
            "internal_error",
            502,
            "remote_error",
            503,
            "unavailable");

    public void addTo(RoutesConfig server, List<Route> routes) {
        // With no-referrer, a browser sends forms with "Origin: null", which could not be checked.
        server.before(context -> {
            Guard.protect(context);
            context.header("Referrer-Policy", "same-origin");
        });
        for (var route : routes) {
            server.addHttpHandler(
                    HandlerType.findOrCreate(route.method()), route.path(), context -> serve(route, context));
            if (route.access() == Access.OPEN) server.head(route.path(), context -> serve(route, context));
        }
        server.exception(
                HttpResponseException.class,
                (failure, context) -> sendError(
                        context,
                        !context.path().startsWith("/v1/"),
                        failure.getStatus(),
                        "there is nothing to " + context.method() + " at this address",
                        "/openapi.json lists the routes"));
    }

    private void serve(Route route, Context context) {
        boolean page = route.isPage();
        try {
            var call = accessControl.admit(route, context);
            context.status(route.statuses().get(0));
            route.handler().handle(call);
        } catch (AccessControl.SignInFirst e) {
            var wanted = route.method().equals("GET")
                    ? context.path()
                            + Optional.ofNullable(context.queryString())
                                    .map(query -> "?" + query)
                                    .orElse("")
                    : "/";
            context.status(303).header("Location", "/login?next=" + PathNames.inUrl(wanted));
        } catch (RateLimiter.Exceeded e) {
            sendError(
                    context.header("Retry-After", Long.toString(e.seconds)),
                    page,
                    429,
                    String.valueOf(e.getMessage()),
                    "try again in " + e.seconds + " s");
        } catch (Refusal refusal) {
            sendError(
                    context,
                    page,
                    refusal.status(),
                    refusal.problem().message(),
                    refusal.problem().hint());
        } catch (Problem problem) {
            sendError(context, page, statusOf(problem), problem.message(), problem.hint());
        } catch (IOException | JdbiException e) {
            LOG.error("{} {}: {}", route.method(), route.path(), e.toString());
            sendError(
                    context, page, 503, "the server's database or storage failed", "try again; its log has the cause");
        } catch (RuntimeException bug) {
            LOG.error("{} {}", route.method(), route.path(), bug);
            sendError(context, page, 500, "this is a bug in the server", "please report it, with the server's log");
        }
    }

    private static int statusOf(Problem problem) {
        return switch (problem.code()) {
            case REMOTE_ERROR -> 502;
            case DAMAGED_RUN -> 409;
            case IO_ERROR -> 503;
            default -> 400;
        };
    }

    private void sendError(Context context, boolean page, int status, String message, String hint) {
        var error = new ErrorResult.Detail(CODES.getOrDefault(status, "bad_request"), Texts.clip(message, 1000), hint);
        if (status == 401) context.header("WWW-Authenticate", "Bearer");
        context.status(status).header("Cache-Control", "no-store");
        if (page)
            context.contentType("text/html; charset=utf-8")
                    .result(errorPage.apply(error).getBytes(UTF_8));
        else new Call(context, accessControl.settings(), null).send(new ErrorResult(error));
    }
}
