package dev.codeloop.backend.account;

import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.Route;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.upload.TeamApi.Done;
import java.util.List;

/** {@code /v1/auth}. */
public record AuthRoutes(SignIns signIns, DeviceLogins deviceLogins) {
    /** An e-mail address and a password. */
    public record Login(String email, String password) {}

    /** The code that a terminal shows. */
    public record Approval(String userCode) {}

    public List<Route> all() {
        return List.of(
                Route.json(
                                "POST /v1/auth/signup",
                                Access.ANYONE,
                                "Make an account, and sign in",
                                TeamApi.SignedIn.class,
                                call -> {
                                    var login = call.body(Login.class);
                                    return signIns.signUp(login.email, login.password, call);
                                })
                        .taking(Login.class)
                        .answering(201),
                Route.json("POST /v1/auth/login", Access.ANYONE, "Sign in", TeamApi.SignedIn.class, call -> {
                            var login = call.body(Login.class);
                            return signIns.signIn(login.email, login.password, call);
                        })
                        .taking(Login.class),
                Route.json(
                        "POST /v1/auth/logout",
                        Access.ANYONE,
                        "End the sign-in whose token is sent, if it has not ended",
                        Done.class,
                        call -> {
                            call.callerIfAny().ifPresent(signIns::end);
                            return Done.OK;
                        }),
                Route.json(
                                "POST /v1/auth/device",
                                Access.ANYONE,
                                "Begin a sign-in through the browser",
                                TeamApi.Handshake.class,
                                deviceLogins::begin)
                        .answering(201),
                Route.json("POST /v1/auth/device/approve", Access.PERSON, "Approve one", Done.class, call -> {
                            deviceLogins.approve(call.body(Approval.class).userCode, call);
                            return Done.OK;
                        })
                        .taking(Approval.class),
                Route.json(
                                "POST /v1/auth/device/token",
                                Access.ANYONE,
                                "Ask whether one is approved, and take its token",
                                TeamApi.Polled.class,
                                call -> deviceLogins.poll(
                                        call.body(TeamApi.Poll.class).deviceCode()))
                        .taking(TeamApi.Poll.class));
    }
}
