package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.backend.settings.DatabaseUrl;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.testing.NeedsServer;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerTest {
    private static final TestProject CHECKOUT = TestProject.at(Path.of(".."));

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            CODELOOP_SERVER_PORT=http                                 § CODELOOP_SERVER_PORT must be
            CODELOOP_SIGNUP=off                                       § CODELOOP_SIGNUP cannot be
            CODELOOP_MODE=local CODELOOP_PUBLIC=true                  § cannot be in local mode
            CODELOOP_PUBLIC_URL=https://example.invalid/codeloop      § has a path
            DATABASE_URL=mysql://me:hunter2@127.0.0.1/x               § not an address of PostgreSQL
            DATABASE_URL=postgres://me:hunter2@127.0.0.1:FREE/x       § could not open jdbc:postgresql://127.0.0.1
            DATABASE_URL=jdbc:postgresql://a:b:c/x?password=hunter2   § could not open
            REDIS_URL=redis://:hunter2@127.0.0.1:FREE                 § could not open Redis
            S3_BUCKET=runs                                            § S3_ACCESS_KEY is not
            STRIPE_SECRET_KEY=hunter2                                 § STRIPE_PLANS is not
            CODELOOP_GITHUB_WEBHOOK_SECRET=hunter2                    § CODELOOP_GITHUB_TOKEN is not
            """)
    void aWrongSettingIsNamedAndNoSecretWithIt(String settings, String message) {
        var variables = Stream.of(settings.replace("FREE", Integer.toString(Services.freePort()))
                        .split(" "))
                .collect(toMap(pair -> pair.split("=", 2)[0], pair -> pair.split("=", 2)[1]));
        assertThatThrownBy(() -> new Rig(Rig.Stack.EMBEDDED, variables).close())
                .isInstanceOf(Problem.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aPasswordInTheDatabasesAddressIsDecoded() {
        assertThat(DatabaseUrl.parse("postgresql://me:a+b%2F@c@db:5432/x?sslmode=require"))
                .isEqualTo(new DatabaseUrl("jdbc:postgresql://db:5432/x?sslmode=require", "me", "a+b/@c"));
    }

    @Test
    void theDocumentIsTheOneInTheManual() {
        try (var rig = new Rig(Rig.Stack.EMBEDDED, Map.of())) {
            var served = rig.send("GET /openapi.json", null).text();
            if (Boolean.getBoolean("codeloop.update")) CHECKOUT.write("docs/openapi.json", served);
            assertThat(served)
                    .as("if the change is meant, run the tests with -Dcodeloop.update=true")
                    .isEqualTo(CHECKOUT.read("docs/openapi.json"));
            assertThat(Json.mapper().readTree(served).toString()).isEqualTo(rig.document.toString());
        }
    }

    /** No body is sent, so an answer shows that none was waited for. */
    private static String statusLine(Rig rig, String request, String headers) throws IOException {
        try (var socket = new java.net.Socket(
                InetAddress.getLoopbackAddress(), URI.create(rig.server.url()).getPort())) {
            socket.getOutputStream().write((request + " HTTP/1.1\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }

    @Test
    void aLargeBodyOrAStrangeHostIsRefusedUnread() throws IOException {
        try (var rig = new Rig(Rig.Stack.EMBEDDED, Map.of())) {
            var known =
                    "Host: localhost\r\nAuthorization: Bearer " + rig.signUp().token() + "\r\n";
            for (var path : List.of("/v1/auth/login", "/v1/runs", "/v1/usage", "/login"))
                assertThat(statusLine(rig, "POST " + path, known + "Content-Length: 5000000"))
                        .as(path)
                        .contains("413");
            assertThat(statusLine(
                            rig,
                            "POST /v1/auth/login",
                            known + "Transfer-Encoding: chunked\r\n\r\n11170\r\n" + " ".repeat(70_000)))
                    .contains("413");
            assertThat(statusLine(rig, "GET /health", "Host: rebound.example")).contains("403");
        }
    }

    @Test
    void aDatabaseOfALaterVersionIsLeftAlone() {
        try (var rig = new Rig(Rig.Stack.EMBEDDED, Map.of());
                var database = rig.database()) {
            database.update(
                    "INSERT INTO flyway_schema_history VALUES (99, '99', 'later', 'SQL', 'V99__later.sql', 1, 'x', CURRENT_TIMESTAMP, 1, TRUE)");
            assertThatThrownBy(rig::database).hasMessageContaining("cannot be used by this version");
        }
    }

    @Test
    @NeedsServer
    void limitsHoldWhileRedisIsDownAndEndWithTheirMinute() {
        int port = Services.freePort();
        var redis = Services.startRedis(port);
        try (var rig = new Rig(
                Rig.Stack.EMBEDDED, Map.of("REDIS_URL", "redis://127.0.0.1:" + port, "CODELOOP_RATE_LIMIT", "2"))) {
            redis.destroyForcibly().onExit().join();
            assertThat(IntStream.range(0, 3)
                            .map(any -> rig.send("GET /login", null).status()))
                    .containsExactly(200, 200, 429);
            rig.setClockAhead(Duration.ofMinutes(1));
            rig.send("GET /login", null).expect(200);
        }
    }

    @Test
    @NeedsToolchain
    void theComposeFileIsValidAndHasNoSecretOfItsOwn(@TempDir Path folder) {
        var stack = TestProject.at(folder).copy(Path.of("../deploy/self-hosted"));
        var example = stack.read(".env.example");
        assertThat(example.lines().filter(line -> line.matches("\\w+=.+") && Redactor.isSecret(line.split("=")[0])))
                .isEmpty();
        stack.write(".env", example);
        Tools.require("docker-compose");
        assertThatThrownBy(() -> stack.run("docker-compose", "config")).hasMessageContaining("set it in .env");

        stack.write(".env", example.replaceAll("(?m)^(\\w+_PASSWORD)=$", "$1=0123456789abcdef"));
        var services = Json.mapper()
                .readTree(stack.run("docker-compose", "config", "--format", "json"))
                .get("services");
        var settings = Settings.of(Environment.of(services.at("/server/environment")
                .propertyStream()
                .collect(toMap(Map.Entry::getKey, entry -> entry.getValue().asString("")))));
        assertThat(settings.database())
                .isEqualTo(new DatabaseUrl("jdbc:postgresql://postgres:5432/codeloop", "codeloop", "0123456789abcdef"));
        assertThat(settings.s3().endpoint()).isEqualTo("http://minio:9000");
        assertThat(settings.redisUrl()).endsWith("@redis:6379");
        assertThat(services.findValuesAsString("host_ip")).containsExactly("127.0.0.1");
    }
}
