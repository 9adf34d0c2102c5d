package dev.codeloop.backend.web;

import dev.codeloop.backend.account.DeviceLogins;
import dev.codeloop.backend.account.SignIns;
import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Call;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.evidence.html.Html;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Signing in, up and out, and approving a terminal. */
public record SignInPages(SignIns signIns, DeviceLogins deviceLogins) {
    record Form(String next, String email, @Nullable String error, Settings settings) {}

    /** @param waiting absent until a code is typed */
    record Device(DeviceLogins.@Nullable Waiting waiting, String email) {}

    public List<Route> all() {
        return List.of(
                Frame.page("GET /login", Access.ANYONE, call -> form(call, call.query("next"), "", null)),
                Frame.page("POST /login", Access.ANYONE, this::signIn),
                Frame.page("POST /logout", Access.PAGE, call -> {
                    signIns.end(call.caller());
                    proceed(call, "", Duration.ZERO, "/login");
                }),
                Frame.page("GET /device", Access.PAGE, call -> {
                    var waiting = call.query("code").isEmpty() ? null : deviceLogins.waiting(call.query("code"), call);
                    Frame.send(
                            call,
                            "Sign a terminal in",
                            null,
                            Html.render(
                                    "device", new Device(waiting, call.caller().email())));
                }),
                Frame.page("POST /device", Access.PAGE, call -> {
                    deviceLogins.approve(call.form().apply("code"), call);
                    Frame.send(
                            call,
                            "Approved",
                            null,
                            Html.render(
                                    "notice",
                                    new Frame.Notice(
                                            "Approved",
                                            "The terminal is being signed in.",
                                            "You can close this page.")));
                }));
    }

    private void form(Call call, String next, String email, @Nullable String error) {
        Frame.send(call, "Sign in", null, Html.render("login", new Form(next, email, error, signIns.settings())));
    }

    private void signIn(Call call) {
        var form = call.form();
        try {
            var token =
                    form.apply("action").equals("local") && signIns.settings().local()
                            ? "cl_test_browser"
                            : form.apply("action").equals("signup")
                                    ? signIns.signUp(form.apply("email"), form.apply("password"), call)
                                            .token()
                                    : signIns.signIn(form.apply("email"), form.apply("password"), call)
                                            .token();
            proceed(call, token, SignIns.LIFETIME, form.apply("next"));
        } catch (Refusal refusal) {
            call.context().status(refusal.status());
            form(
                    call,
                    form.apply("next"),
                    form.apply("email"),
                    refusal.problem().message());
        }
    }

    /** Sets the session cookie and redirects. Only a path on this server is accepted as the target. */
    private static void proceed(Call call, String token, Duration lifetime, String next) {
        call.context()
                .status(303)
                .header(
                        "Set-Cookie",
                        "%s=%s; Path=/; Max-Age=%d; HttpOnly; SameSite=Lax%s"
                                .formatted(
                                        Call.COOKIE,
                                        token,
                                        lifetime.toSeconds(),
                                        call.site().startsWith("https") ? "; Secure" : ""))
                .header("Location", next.matches("/(?!/)[!-\\[\\]-~]{0,2000}") ? next : "/");
    }
}
