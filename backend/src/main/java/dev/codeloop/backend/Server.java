package dev.codeloop.backend;

import dev.codeloop.backend.account.Accounts;
import dev.codeloop.backend.account.SignIns;
import dev.codeloop.backend.http.AccessControl;
import dev.codeloop.backend.http.RateLimiter;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.http.Router;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Blobs;
import dev.codeloop.backend.store.Database;
import dev.codeloop.backend.web.Frame;
import dev.codeloop.dashboard.ServerDefaults;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running server, and the resources that it has open. */
final class Server implements AutoCloseable {
    private static final int THREADS = 100;

    /** Closed in the reverse order of opening. */
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private final List<Route> routes;
    private final String url;

    /** @throws Problem if a part cannot be opened */
    Server(Settings settings, Clock clock) {
        try {
            prepareDataFolder(settings);
            var database = Database.open(settings);
            closers.push(database::close);
            var blobs = Blobs.open(settings);
            closers.push(blobs::close);
            var rateLimiter = new RateLimiter(settings.redisUrl(), clock);
            closers.push(rateLimiter::close);
            var signIns = new SignIns(settings, new Accounts(database, clock), rateLimiter);
            this.routes = Routes.of(settings, database, blobs, signIns, clock);
            int port = listen(
                    settings,
                    new Router(new AccessControl(settings, rateLimiter, signIns::identify), Frame::errorPage),
                    routes);
            this.url = "http://" + (settings.host().contains(":") ? "[" + settings.host() + "]" : settings.host()) + ":"
                    + port;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Creates the data folder, accessible only to the server's user, since it holds every account's runs. */
    static void prepareDataFolder(Settings settings) {
        var folder = settings.dataDir();
        if (Files.isDirectory(folder) || (settings.database() != null && settings.s3() != null)) return;
        try {
            Files.createDirectories(folder);
            if (!Environment.WINDOWS)
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    private int listen(Settings settings, Router router, List<Route> all) {
        var server = Javalin.create(config -> {
            ServerDefaults.applyTo(config);
            config.jetty.threadPool = new QueuedThreadPool(THREADS);
            config.jetty.modifyServer(jetty -> jetty.setStopTimeout(10_000));
            router.addTo(config.routes, all);
        });
        try {
            server.start(settings.host(), settings.port());
        } catch (io.javalin.util.JavalinException e) {
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    "could not listen on " + settings.host() + ":" + settings.port(),
                    "set CODELOOP_SERVER_PORT to a free port, and CODELOOP_SERVER_HOST to an address of this machine");
        }
        closers.push(server::stop);
        return server.port();
    }

    String url() {
        return url;
    }

    List<Route> routes() {
        return routes;
    }

    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) closers.pop().run();
    }
}
