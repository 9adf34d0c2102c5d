package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.codeloop.backend.http.OpenApi;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Database;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;

/** A server in this JVM. Every answer that it gives a test is held against its OpenAPI document. */
final class Rig implements AutoCloseable {
    enum Stack {
        EMBEDDED,
        POSTGRES_MINIO_REDIS
    }

    record Reply(int status, String text, java.net.http.HttpHeaders headers) {
        JsonNode json() {
            return Json.mapper().readTree(text);
        }

        String at(String pointer) {
            return json().at(pointer).asString();
        }

        String header(String name) {
            return headers.firstValue(name).orElse("");
        }

        Reply expect(int wanted) {
            assertThat(status).as(text).isEqualTo(wanted);
            return this;
        }
    }

    record Person(String email, String token) {}

    static final String PASSWORD = "correct horse";
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    final Map<String, String> variables;
    final Server server;
    final JsonNode document;
    private final Scratch folder = Scratch.create();
    private volatile Duration ahead = Duration.ZERO;

    Rig(Stack stack, Map<String, String> settings) {
        this(stack == Stack.EMBEDDED ? Map.of() : Services.fresh(), settings);
    }

    /** A replica, given another's variables. */
    Rig(Map<String, String> services, Map<String, String> settings) {
        variables = new HashMap<>(Map.of(
                "CODELOOP_SERVER_PORT",
                "0",
                "CODELOOP_DATA_DIR",
                folder.path().resolve("data").toString(),
                "CODELOOP_AUTH_RATE_LIMIT",
                "100000",
                "CODELOOP_RATE_LIMIT",
                "100000"));
        variables.putAll(services);
        variables.putAll(settings);
        server = new Server(Settings.of(Environment.of(variables)), new Clock() {
            @Override
            public Instant instant() {
                return Instant.now().plus(ahead);
            }

            @Override
            public ZoneId getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(ZoneId zone) {
                return this;
            }
        });
        document = OpenApi.of(server.routes().stream()
                .filter(route -> !route.summary().isEmpty())
                .toList());
    }

    void setClockAhead(Duration time) {
        ahead = time;
    }

    Person signUp() {
        var email = UUID.randomUUID() + "@example.invalid";
        return new Person(
                email,
                send("POST /v1/auth/signup", null, Map.of("email", email, "password", PASSWORD))
                        .expect(201)
                        .at("/token"));
    }

    String key(Person person, boolean ci) {
        return send("POST /v1/keys", person.token, new TeamApi.NewKey("test", ci, null))
                .expect(201)
                .at("/key");
    }

    static String newRepository() {
        return "acme/r" + UUID.randomUUID().toString().substring(0, 8) + ".js";
    }

    Reply send(String line, String credential) {
        return send(line, credential, null);
    }

    /** @param body bytes or text as they are, and anything else as JSON */
    Reply send(String line, String credential, Object body, String... headers) {
        var method = line.split(" ")[0];
        var bytes = body instanceof byte[] raw
                ? raw
                : (body == null ? "" : body instanceof String text ? text : Json.compact(body)).getBytes(UTF_8);
        var request = HttpRequest.newBuilder(URI.create(server.url() + line.split(" ")[1]))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
        if (credential != null) request.header("Authorization", "Bearer " + credential);
        if (headers.length > 0) request.headers(headers);
        var response = CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8))
                .join();
        var reply = new Reply(response.statusCode(), response.body(), response.headers());
        holdAgainstDocument(method, response.uri().getRawPath(), reply);
        return reply;
    }

    private void holdAgainstDocument(String method, String path, Reply reply) {
        var operation = document.path("paths")
                .propertyStream()
                .filter(entry ->
                        path.matches(entry.getKey().replace("{path}", ".+").replaceAll("\\{\\w+}", "[^/]+")))
                .map(entry -> entry.getValue().path(method.toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst();
        if (operation.isEmpty()) {
            assertThat(path.startsWith("/v1/") && reply.status < 400)
                    .as(path + " is not in the document")
                    .isFalse();
            return;
        }
        var described = operation
                .get()
                .path("responses")
                .path(reply.status < 400 ? Integer.toString(reply.status) : reply.status / 100 + "XX");
        assertThat(described.isObject())
                .as("%s %s is not documented to give %d", method, path, reply.status)
                .isTrue();
        var schema = described.at("/content/application~1json/schema/$ref").asString("");
        if (!schema.isEmpty())
            assertThat(SCHEMAS.getSchema(document.at(schema.substring(1))).validate(reply.json()))
                    .as(reply.text)
                    .isEmpty();
    }

    /** As the CLI would be called in a project, with its state beside that. */
    Invocation cli(TestProject project, String key) {
        var environment = Environment.of(Tools.environment())
                .without("GITHUB_REPOSITORY")
                .without("GITHUB_EVENT_NAME")
                .with(Map.of(
                        TeamServer.URL,
                        server.url() + "/",
                        TeamServer.KEY,
                        key,
                        SessionBases.HOME_VARIABLE,
                        project.root().resolveSibling("state").toString()));
        return Invocation.in(project.root(), ".", environment);
    }

    /** The database, past the server. */
    Database database() {
        return Database.open(Settings.of(Environment.of(variables)));
    }

    @Override
    public void close() {
        server.close();
        folder.close();
    }
}
