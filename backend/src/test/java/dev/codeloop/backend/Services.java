package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.backend.settings.DatabaseUrl;
import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;
import org.testcontainers.utility.DockerImageName;

/** Real PostgreSQL, Redis and MinIO, started when first needed and ended with this JVM. */
final class Services {
    private static final List<Runnable> CLOSERS = new CopyOnWriteArrayList<>();
    private static DatabaseUrl postgres;
    private static Map<String, String> others;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> CLOSERS.forEach(Runnable::run)));
    }

    private Services() {}

    /** Testcontainers' where a container engine answers, and otherwise that of {@code DATABASE_URL}. */
    private static DatabaseUrl findPostgres() {
        if (!"off".equals(System.getenv("CODELOOP_TEST_CONTAINERS"))
                && DockerClientFactory.instance().isDockerAvailable()) {
            var image = System.getenv().getOrDefault("CODELOOP_TEST_POSTGRES_IMAGE", "postgres:17-alpine");
            var container = new PostgreSQLContainer(DockerImageName.parse(image).asCompatibleSubstituteFor("postgres"));
            container.start();
            System.out.println("PostgreSQL runs in the container " + container.getContainerId());
            return new DatabaseUrl(container.getJdbcUrl(), container.getUsername(), container.getPassword());
        }
        var url = System.getenv("DATABASE_URL");
        Tools.need(url != null, "no container engine answers, and DATABASE_URL is not set");
        return DatabaseUrl.parse(url);
    }

    /** The variables of a server with a schema and a bucket of its own. */
    static synchronized Map<String, String> fresh() {
        Tools.require("redis-server", "minio");
        if (postgres == null) postgres = findPostgres();
        if (others == null) others = startOthers();
        var name = "test" + UUID.randomUUID().toString().replace("-", "");
        execute("CREATE SCHEMA " + name);
        CLOSERS.add(() -> execute("DROP SCHEMA " + name + " CASCADE"));
        var variables = new HashMap<>(others);
        variables.put("S3_BUCKET", name);
        variables.put(
                "DATABASE_URL",
                postgres.jdbc() + (postgres.jdbc().contains("?") ? "&" : "?") + "currentSchema=" + name
                        + parameter("user", postgres.user()) + parameter("password", postgres.password()));
        return variables;
    }

    private static String parameter(String name, String value) {
        return value == null ? "" : "&" + name + "=" + URLEncoder.encode(value, UTF_8);
    }

    private static void execute(String sql) {
        try (var connection = DriverManager.getConnection(postgres.jdbc(), postgres.user(), postgres.password());
                var statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            // A container may be gone before its schemas are dropped.
            if (sql.startsWith("CREATE")) throw new IllegalStateException(e);
        }
    }

    private static Map<String, String> startOthers() {
        var folder = Scratch.create();
        int redis = freePort();
        int minio = freePort();
        var secret = UUID.randomUUID().toString();
        startRedis(redis);
        start(
                minio,
                Map.of(
                        "MINIO_ROOT_USER",
                        "tests",
                        "MINIO_ROOT_PASSWORD",
                        secret,
                        "MINIO_BROWSER",
                        "off",
                        "MINIO_UPDATE",
                        "off",
                        "HOME",
                        folder.path().toString()),
                "minio",
                "server",
                "--quiet",
                "--address",
                "127.0.0.1:" + minio,
                folder.path().resolve("data").toString());
        CLOSERS.add(folder::close);
        var health =
                new Endpoint("http://127.0.0.1:" + minio, "/minio/health/cluster", Map.of(), Duration.ofSeconds(10));
        Scripted.await(
                "MinIO is ready",
                () -> health.send(Endpoint.Request.of("GET", "", null), new Cancellation())
                        .succeeded());
        return Map.of(
                "REDIS_URL",
                "redis://127.0.0.1:" + redis,
                "S3_ENDPOINT",
                "http://127.0.0.1:" + minio,
                "S3_ACCESS_KEY",
                "tests",
                "S3_SECRET_KEY",
                secret);
    }

    static Process startRedis(int port) {
        return start(
                port, Map.of(), "redis-server", "--bind", "127.0.0.1", "--port", Integer.toString(port), "--save", "");
    }

    private static Process start(int port, Map<String, String> variables, String... words) {
        var builder = new ProcessBuilder(Stream.concat(
                                Stream.of(Tools.program(words[0]).toString()),
                                Stream.of(words).skip(1))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(variables);
        try {
            var process = builder.start();
            CLOSERS.add(() -> process.destroyForcibly().onExit().join());
            Scripted.await(words[0] + " listens", () -> listens(port));
            return process;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean listens(int port) {
        try (var socket = new java.net.Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
