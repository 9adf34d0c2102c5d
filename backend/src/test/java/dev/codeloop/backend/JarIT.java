package dev.codeloop.backend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built server and the built CLI, as processes. */
class JarIT {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final String JAR =
            Path.of("target/codeloop-server.jar").toAbsolutePath().toString();
    private static final Path CLI =
            Path.of("../cli/target/codeloop/bin/codeloop").toAbsolutePath();

    @TempDir
    Path folder;

    private final int port = Services.freePort();
    private final String url = "http://127.0.0.1:" + port;
    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endWhatWasStarted() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Process start(Path directory, Map<String, String> variables, String... words) throws IOException {
        var builder = new ProcessBuilder(words).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("DATABASE_URL|REDIS_URL|S3_.*|GITHUB_.*|CODELOOP_API_.*"));
        builder.environment().putAll(variables);
        started.add(builder.start());
        return started.get(started.size() - 1);
    }

    private Process jar(String... arguments) throws IOException {
        return start(
                folder,
                Map.of("CODELOOP_SERVER_PORT", Integer.toString(port), "CODELOOP_SIGNUP", "closed"),
                Stream.concat(Stream.of(JAVA, "-XX:TieredStopAtLevel=1", "-Xmx256m", "-jar", JAR), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    private Process serve() throws IOException {
        var server = jar();
        assertThat(server.inputReader(UTF_8).readLine()).endsWith(url);
        return server;
    }

    private Process cli(TestProject project, String line) throws IOException {
        return start(
                project.root(),
                Map.of(
                        TeamServer.URL,
                        url,
                        SessionBases.HOME_VARIABLE,
                        folder.resolve("state").toString()),
                Stream.concat(Stream.of(CLI.toString()), Stream.of(line.split(" ")))
                        .toArray(String[]::new));
    }

    private static String outputOf(Process process, int exit) {
        var output = process.inputReader(UTF_8).lines().collect(joining("\n"));
        assertThat(process.onExit().join().exitValue()).as(output).isEqualTo(exit);
        return output;
    }

    private HttpResponse<String> send(String path, String form, String cookie) {
        var request = HttpRequest.newBuilder(URI.create(url + path)).header("Cookie", cookie);
        if (form != null) request.POST(HttpRequest.BodyPublishers.ofString(form));
        return HttpClient.newHttpClient()
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    @Test
    void aPersonLogsInAndPublishesAndAKilledServerHasLostNothing() throws IOException {
        Tools.need(Files.exists(CLI), "the CLI is not built");
        var project = RepairableProject.in(folder, "echo a-line-of-the-log")
                .repair()
                .files()
                .commit();
        project.git("remote", "add", "origin", "https://github.example/acme/shop.git");
        var setting = jar("set-password", "me@example.invalid");
        try (var typed = setting.outputWriter(UTF_8)) {
            typed.write("long enough\n");
        }
        outputOf(setting, 0);
        var server = serve();
        outputOf(cli(project, "verify"), 0);
        assertThat(outputOf(cli(project, "publish"), 2)).contains("codeloop login");

        var login = cli(project, "login --no-open");
        var page = login.inputReader(UTF_8).readLine().replace("Open " + url, "");
        var cookie = send("/login", "email=me@example.invalid&password=long+enough", "")
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow()
                .split(";")[0];
        assertThat(send(page, null, cookie).body()).contains("me@example.invalid", "Approve");
        send("/device", page.substring(page.indexOf("code=")), cookie);
        assertThat(outputOf(login, 0)).endsWith("as me@example.invalid");
        assertThat(outputOf(cli(project, "keys create ci --ci"), 0)).containsPattern("cl_live_\\w{64}");
        var published = outputOf(cli(project, "publish --artifacts --json"), 0);

        server.destroyForcibly().onExit().join();
        serve();
        assertThat(send("/badge/acme/shop.svg", null, "").body()).contains("passed 100");
        assertThat(send(Json.mapper().readTree(published).get("url").asString().replace(url, ""), null, cookie)
                        .body())
                .contains("a-line-of-the-log");
        outputOf(cli(project, "logout"), 0);
        outputOf(cli(project, "keys"), 2);
    }
}
