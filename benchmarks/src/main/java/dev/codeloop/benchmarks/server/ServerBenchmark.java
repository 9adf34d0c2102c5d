package dev.codeloop.benchmarks.server;

import dev.codeloop.shared.base.http.Endpoint;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** {@code scripts/benchmark server}. */
@CommandLine.Command(
        name = "server",
        description =
                "Uploads to two replicas, kills one half-way, and then measures badges beside nginx. It needs DATABASE_URL.")
public final class ServerBenchmark implements java.util.concurrent.Callable<Integer> {
    private static final int SENDERS = 8;
    private static final int BADGES_NEEDED = 2000;

    @CommandLine.Parameters(
            paramLabel = "PROJECT",
            description = "A checkout whose latest run is a gated one of a clean commit.")
    Path project = Path.of("");

    @CommandLine.Option(names = "--uploads", description = "Default: ${DEFAULT-VALUE}.")
    int count = 2000;

    @CommandLine.Option(
            names = "--seconds",
            description = "For each server's badges, after as long a warm-up. Default: ${DEFAULT-VALUE}.")
    int seconds = 10;

    @Override
    public Integer call() throws IOException {
        var environment = Environment.system();
        if (environment.get("DATABASE_URL").isEmpty()
                || environment.find("nginx").isEmpty())
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "this needs DATABASE_URL, and nginx on PATH",
                    "run it under .ci/with-postgres");
        var run = new RunStore(Project.at(project)).find(null, any -> true);
        var jar = Path.of(System.getProperty("codeloop.checkout", "."), "backend/target/codeloop-server.jar");
        try (var scratch = Scratch.create();
                var survivor = Replica.start(jar, scratch.path());
                var doomed = Replica.start(jar, scratch.path())) {
            var name = UUID.randomUUID().toString();
            var token = survivor.send(
                            Endpoint.Request.of(
                                    "POST",
                                    "/v1/auth/signup",
                                    Map.of(
                                            "email",
                                            name + "@example.invalid",
                                            "password",
                                            UUID.randomUUID().toString())),
                            "")
                    .json()
                    .path("token")
                    .asString();
            long lost = upload(new Uploads(run, "benchmark/" + name, token), survivor, doomed);
            double badges = fetchBadges(survivor, "/badge/benchmark/" + name + ".svg", scratch.path());
            return lost == 0 && badges >= BADGES_NEEDED ? 0 : 1;
        }
    }

    private long upload(Uploads uploads, Replica survivor, Replica doomed) {
        var senders = Executors.newFixedThreadPool(SENDERS);
        try {
            IntStream.range(0, count)
                    .mapToObj(number -> CompletableFuture.runAsync(
                            () -> {
                                if (number == count / 2) doomed.close();
                                uploads.send(
                                        number,
                                        number % 2 == 1 && doomed.process().isAlive() ? doomed : survivor);
                            },
                            senders))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            senders.shutdownNow();
        }
        long lost = uploads.lost(survivor);
        System.out.printf(
                "uploads: %d verdicts and %d files acknowledged, %d cut off by the kill, %d lost%n",
                uploads.verdicts.size(), uploads.files.size(), uploads.unanswered.get(), lost);
        return lost;
    }

    private double fetchBadges(Replica replica, String path, Path folder) throws IOException {
        var badge = replica.send(Endpoint.Request.of("GET", path, null), "").text();
        if (badge.equals(Badge.NO_VERDICT.svg()))
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the run does not count for a badge",
                    "run `codeloop verify --gate` on a clean commit");
        double ours = measure(URI.create(replica.url() + path), badge);
        try (var nginx = Nginx.serving(badge, folder)) {
            double peer = measure(nginx.address(), badge);
            System.out.printf(
                    "badges: %.0f a second, %.2fx nginx's %.0f, on %d cores%n",
                    ours, ours / peer, peer, Runtime.getRuntime().availableProcessors());
        }
        return ours;
    }

    private double measure(URI address, String badge) {
        var unused = Load.perSecond(address, badge, Duration.ofSeconds(seconds));
        return Load.perSecond(address, badge, Duration.ofSeconds(seconds));
    }
}
