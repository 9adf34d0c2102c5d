package dev.codeloop.backend;

import dev.codeloop.backend.account.AuthRoutes;
import dev.codeloop.backend.account.DeviceLogins;
import dev.codeloop.backend.account.KeyRoutes;
import dev.codeloop.backend.account.SignIns;
import dev.codeloop.backend.billing.BillingRoutes;
import dev.codeloop.backend.http.Access;
import dev.codeloop.backend.http.OpenApi;
import dev.codeloop.backend.http.Route;
import dev.codeloop.backend.repository.GitHub;
import dev.codeloop.backend.repository.OssRoutes;
import dev.codeloop.backend.repository.Repositories;
import dev.codeloop.backend.repository.RepositoryRoutes;
import dev.codeloop.backend.run.Badges;
import dev.codeloop.backend.run.CommitStatuses;
import dev.codeloop.backend.run.Quota;
import dev.codeloop.backend.run.RunFiles;
import dev.codeloop.backend.run.RunRoutes;
import dev.codeloop.backend.run.RunView;
import dev.codeloop.backend.run.Runs;
import dev.codeloop.backend.settings.Settings;
import dev.codeloop.backend.store.Blobs;
import dev.codeloop.backend.store.Database;
import dev.codeloop.backend.usage.UsageRoutes;
import dev.codeloop.backend.web.RunPages;
import dev.codeloop.backend.web.SignInPages;
import dev.codeloop.dashboard.Assets;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.CodeLoopBuild;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** Wires the services together, and lists the server's routes. */
final class Routes {
    /** The response of {@code /health}. */
    public record Health(String status, String version) {}

    private Routes() {}

    static List<Route> of(Settings settings, Database database, Blobs blobs, SignIns signIns, Clock clock) {
        var deviceLogins = new DeviceLogins(signIns, database, clock);
        var gitHub = new GitHub(settings.gitHub());
        var repositories = new Repositories(database, settings);
        var runs = new Runs(database, clock);
        var files = new RunFiles(runs, blobs, new Quota(database, settings.limits()));
        var badges = new Badges(repositories, runs);
        var statuses = new CommitStatuses(runs, gitHub, settings);
        var health = Route.json(
                "GET /health",
                Access.OPEN,
                "Say whether the server and its database answer",
                Health.class,
                call -> new Health(database.first(String.class, "SELECT 'ok'").orElseThrow(), CodeLoopBuild.VERSION));
        var described = Stream.of(
                        List.of(health),
                        new AuthRoutes(signIns, deviceLogins).all(),
                        new KeyRoutes(database, clock).all(),
                        new RepositoryRoutes(repositories, signIns.accounts(), gitHub, badges::forget).all(),
                        new RunRoutes(repositories, files, badges, statuses).all(),
                        badges.all(),
                        statuses.all(),
                        new UsageRoutes(database, clock).all(),
                        new BillingRoutes(database, settings.stripe()).all(),
                        new OssRoutes(repositories, gitHub).all(),
                        new SignInPages(signIns, deviceLogins).all(),
                        new RunPages(repositories, runs, new RunView(files)).all())
                .flatMap(List::stream)
                .toList();
        var document = new Assets.Asset("/openapi.json", "application/json", Json.pretty(OpenApi.of(described)) + "\n");
        var fixed = Stream.concat(Assets.ALL.stream(), Stream.of(document))
                .map(asset -> Route.raw(
                        "GET " + asset.path(), Access.OPEN, "", asset.mediaType(), call -> asset.send(call.context())));
        return Stream.concat(described.stream(), fixed).toList();
    }
}
