package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.backend.account.Accounts;
import dev.codeloop.backend.account.SignIns;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.evidence.upload.TeamApi;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AccountsTest extends OnEachStack {
    private static Map<String, String> login(String email, String password) {
        return Map.of("email", email, "password", password);
    }

    @Test
    void aPersonSignsUpInAndOut() {
        var person = rig.signUp();
        rig.send("POST /v1/auth/signup", null, login(person.email().toUpperCase(Locale.ROOT), "another password"))
                .expect(409);
        var wrong = rig.send("POST /v1/auth/login", null, login(person.email(), "another password"))
                .expect(401);
        assertThat(rig.send("POST /v1/auth/login", null, login("nobody@example.invalid", Rig.PASSWORD))
                        .text())
                .isEqualTo(wrong.text());
        var second = rig.send(
                        "POST /v1/auth/login", null, login(" " + person.email().toUpperCase(Locale.ROOT), Rig.PASSWORD))
                .expect(200)
                .at("/token");

        rig.send("POST /v1/auth/logout", second).expect(200);
        rig.send("GET /v1/keys", second).expect(401);
        rig.send("GET /v1/keys", person.token()).expect(200);
        rig.setClockAhead(SignIns.LIFETIME);
        rig.send("GET /v1/keys", person.token()).expect(401);
        rig.setClockAhead(Duration.ZERO);
    }

    @Test
    void aBadBodyIsRefusedWithItsCause() {
        Map.of(
                        "",
                        "empty",
                        "{",
                        "not valid JSON",
                        "[]",
                        "must be an object",
                        "{\"email\": \"a@b.c\"}",
                        "password' is missing",
                        "{\"email\": \"local\", \"password\": \"long enough\"}",
                        "no e-mail address",
                        "{\"email\": \"a@b.c\", \"password\": \"short\"}",
                        "8 to 1024",
                        "{\"email\": \"a\\u0000@b.c\", \"password\": \"long enough\"}",
                        "NUL")
                .forEach((body, cause) -> assertThat(rig.send("POST /v1/auth/signup", null, body)
                                .expect(400)
                                .at("/error/message"))
                        .contains(cause));
    }

    @Test
    void aKeyIsMadeRotatedAndRevoked() {
        var person = rig.signUp();
        var made = rig.send("POST /v1/keys", person.token(), Map.of("name", "laptop"))
                .expect(201);
        assertThat(rig.send("POST /v1/keys/validate", made.at("/key"))
                        .expect(200)
                        .at("/email"))
                .isEqualTo(person.email());
        assertThat(rig.send("GET /v1/keys", person.token()).text())
                .contains("laptop")
                .doesNotContain(made.at("/key"));
        rig.send("POST /v1/keys", made.at("/key"), Map.of("name", "another")).expect(403);
        rig.send("POST /v1/keys/validate", person.token()).expect(401);

        var rotated = rig.send("POST /v1/keys/" + made.at("/id") + "/rotate", person.token())
                .expect(200)
                .at("/key");
        rig.send("POST /v1/keys/validate", made.at("/key")).expect(401);
        rig.send("POST /v1/keys/validate", rotated).expect(200);
        rig.send("DELETE /v1/keys/" + made.at("/id"), person.token()).expect(200);
        rig.send("POST /v1/keys/validate", rotated).expect(401);
    }

    @Test
    void onlyHashesAreStored() {
        var person = rig.signUp();
        var key = rig.key(person, false);
        try (var database = rig.database()) {
            assertThat(database.list(
                            String.class, "SELECT password_hash FROM accounts WHERE email = ?", person.email()))
                    .singleElement()
                    .asString()
                    .startsWith("$argon2id$v=19$m=19456,t=2,p=1$");
            assertThat(database.list(String.class, "SELECT token_hash FROM sessions"))
                    .contains(Digests.sha256(person.token()));
            assertThat(database.list(String.class, "SELECT key_hash || prefix FROM api_keys"))
                    .contains(Digests.sha256(key) + key.substring(0, 14));
            new Accounts(database, Clock.systemUTC()).setPassword(person.email(), "set by the operator");
        }
        rig.send("GET /v1/keys", person.token()).expect(401);
        rig.send("POST /v1/auth/login", null, login(person.email(), "set by the operator"))
                .expect(200);
    }

    @Test
    void aHandshakeGivesItsTokenOnceAndOnlyAfterApproval() {
        var person = rig.signUp();
        var begun = rig.send("POST /v1/auth/device", null).expect(201);
        var poll = new TeamApi.Poll(begun.at("/device_code"));
        assertThat(rig.send("POST /v1/auth/device/token", null, poll)
                        .expect(200)
                        .at("/pending"))
                .isEqualTo("true");
        rig.send("POST /v1/auth/device/token", null, new TeamApi.Poll(begun.at("/user_code")))
                .expect(404);
        var approval = Map.of(
                "user_code", begun.at("/user_code").toLowerCase(Locale.ROOT).replace("-", " "));
        rig.send("POST /v1/auth/device/approve", person.token(), approval).expect(200);
        rig.send("POST /v1/auth/device/approve", rig.signUp().token(), approval).expect(404);
        assertThat(rig.send("POST /v1/auth/device/token", null, poll).at("/signed_in/email"))
                .isEqualTo(person.email());
        rig.send("POST /v1/auth/device/token", null, poll).expect(404);

        var late = rig.send("POST /v1/auth/device", null);
        rig.setClockAhead(Duration.ofMinutes(10));
        rig.send("POST /v1/auth/device/approve", person.token(), Map.of("user_code", late.at("/user_code")))
                .expect(404);
        rig.setClockAhead(Duration.ZERO);
    }

    @Test
    void theFormTakesNoPostFromAnotherSiteAndLeadsToNone() {
        var person = rig.signUp();
        var form = "email=" + URLEncoder.encode(person.email(), UTF_8) + "&password=correct+horse&next=";
        rig.send("POST /login", null, form, "Origin", "https://other.example").expect(403);
        rig.send("POST /login", null, form, "Sec-Fetch-Site", "same-site").expect(403);
        for (var next : List.of(
                "//other.example", "/%5Cother.example", "https://other.example", "/%0D%0Ax:y", "/%09/other.example"))
            assertThat(rig.send("POST /login", null, form + next).expect(303).header("Location"))
                    .isEqualTo("/");
        var reply = rig.send("POST /login", null, form + "/device", "Origin", rig.server.url());
        assertThat(reply.header("Location")).isEqualTo("/device");
        assertThat(reply.header("Set-Cookie")).contains("HttpOnly", "SameSite=Lax");
        rig.send(
                        "POST /v1/keys",
                        null,
                        Map.of("name", "x"),
                        "Cookie",
                        reply.header("Set-Cookie").split(";")[0])
                .expect(401);
    }

    @Test
    void testKeysWorkOnlyInLocalModeWhichCallsNoVendor() {
        rig.send("POST /v1/keys/validate", "cl_test_anything").expect(401);
        var settings = new HashMap<>(vendors.variables());
        settings.put("CODELOOP_MODE", "local");
        vendors.requests.clear();
        try (var local = new Rig(rig.variables, settings)) {
            local.send("POST /v1/keys/validate", "cl_test_anything").expect(200);
            var key = local.key(new Rig.Person("", "cl_test_other"), true);
            var repository = Rig.newRepository();
            local.send("POST /v1/runs", key, Sample.in(folder, true).publication(repository))
                    .expect(201);
            local.send("POST /v1/oss?repository=" + repository, "cl_test_x").expect(404);
            local.send("POST /v1/billing/plan", "cl_test_x", Map.of("plan", "team"))
                    .expect(404);
            local.send("POST /v1/auth/login", null, login("local", "")).expect(401);
            rig.send("POST /v1/keys/validate", key).expect(401);
        }
        assertThat(vendors.requests).isEmpty();
    }

    @Test
    void attemptsAreLimitedAndSignUpCanBeClosed() {
        var person = rig.signUp();
        var settings = Map.of(
                "CODELOOP_AUTH_RATE_LIMIT",
                "2",
                "CODELOOP_RATE_LIMIT",
                "5",
                "CODELOOP_TRUSTED_PROXIES",
                "1",
                "CODELOOP_SIGNUP",
                "closed");
        try (var one = new Rig(rig.variables, settings);
                var other = new Rig(rig.variables, settings)) {
            // With Redis the two replicas count together.
            var second = stack == Rig.Stack.EMBEDDED ? one : other;
            one.send(
                            "POST /v1/auth/signup",
                            null,
                            login("new@example.invalid", Rig.PASSWORD),
                            "X-Forwarded-For",
                            "10.0.0.9")
                    .expect(403);
            one.send("POST /v1/auth/login", null, login(person.email(), "wrong"), "X-Forwarded-For", "10.0.0.1")
                    .expect(401);
            second.send("POST /v1/auth/login", null, login(person.email(), "wrong"), "X-Forwarded-For", "10.0.0.1")
                    .expect(401);
            var refused = one.send(
                            "POST /v1/auth/login",
                            null,
                            login(person.email(), Rig.PASSWORD),
                            "X-Forwarded-For",
                            "10.0.0.7, 10.0.0.1")
                    .expect(429);
            assertThat(Integer.parseInt(refused.header("Retry-After"))).isBetween(1, 60);
            one.send("POST /v1/auth/login", null, login(person.email(), Rig.PASSWORD), "X-Forwarded-For", "10.0.0.2")
                    .expect(200);
            assertThat(IntStream.range(0, 6)
                            .map(at -> (at % 2 == 0 ? one : second)
                                    .send("GET /v1/keys", person.token())
                                    .status()))
                    .containsExactly(200, 200, 200, 200, 200, 429);
        }
    }
}
