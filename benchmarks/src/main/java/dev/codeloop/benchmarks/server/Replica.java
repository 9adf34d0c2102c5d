package dev.codeloop.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Cancellation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** A process of the server, with a heap of 256 MB. Its database and storage are those of this process's variables. */
record Replica(Process process, String url, Endpoint endpoint) implements AutoCloseable {
    static Replica start(Path jar, Path data) throws IOException {
        var java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var builder = new ProcessBuilder(java, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError", "-jar", jar.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .putAll(Map.of(
                        "CODELOOP_SERVER_HOST",
                        "127.0.0.1",
                        "CODELOOP_SERVER_PORT",
                        "0",
                        "CODELOOP_DATA_DIR",
                        data.toString(),
                        "CODELOOP_RATE_LIMIT",
                        "100000000"));
        var process = builder.start();
        var line = process.inputReader(UTF_8).readLine();
        if (line == null)
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the server did not start",
                    "build it with `mvn -Dquick -DskipTests -pl backend -am package`");
        var url = line.substring(line.indexOf("http"));
        return new Replica(process, url, new Endpoint(url, "", Map.of(), Duration.ofSeconds(30)));
    }

    /** Once, with no second try. */
    Endpoint.Reply send(Endpoint.Request request, String token) {
        return endpoint.send(request.onlyOnce().with(Map.of("Authorization", "Bearer " + token)), new Cancellation());
    }

    /** With no chance to finish anything. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
