package dev.codeloop.shared.ui.app;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.project.UiSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the app comes to answer. */
public sealed interface AppLaunch {
    /** @param url like the command, with {@code {port}} still in it */
    record Started(String command, Map<String, String> variables, String url, Duration timeout) implements AppLaunch {}

    record StaticFiles(Path folder) implements AppLaunch {}

    record AlreadyRunning(String url) implements AppLaunch {}

    String PORT = WebApps.PORT;

    /** The configured way; else the framework's own server; else the folder with an {@code index.html}. */
    static Optional<AppLaunch> of(Project project) {
        var config = project.config();
        var app = requireNonNullElse(config.app(), UiSettings.App.DEFAULTS);
        var running = config.screenshots() == null ? null : config.screenshots().baseUrl();
        if (running != null) return Optional.of(new AlreadyRunning(checked(running, "/screenshots/base_url", project)));
        var url = checked(requireNonNullElse(app.url(), "http://127.0.0.1:" + PORT), "/app/url", project);
        var timeout = Duration.ofMillis(requireNonNullElse(app.timeoutMs(), 60_000L));
        if (app.start() == null && !url.contains(PORT)) return Optional.of(new AlreadyRunning(url));
        var start = app.start();
        if (start != null) return Optional.of(new Started(start, Map.of(), url, timeout));
        return Stacks.all().stream()
                .flatMap(stack -> stack.webApps().devServer(project.root()).stream())
                .findFirst()
                .<AppLaunch>map(server -> new Started(server.command(), server.variables(), url, timeout))
                .or(() -> Stream.of("", "public", "site", "www", "dist", "docs")
                        .map(project.root()::resolve)
                        .filter(AppLaunch::hasFinishedPage)
                        .findFirst()
                        .map(StaticFiles::new));
    }

    static Problem noneFound() {
        var frameworks = Stacks.collect(stack -> stack.webApps().frameworks());
        int last = frameworks.size() - 1;
        return new Problem(
                Problem.Code.BAD_CONFIG,
                "there is no app to open: no %s or %s project, and no finished index.html"
                        .formatted(String.join(", ", frameworks.subList(0, last)), frameworks.get(last)),
                "set app.start in " + Config.PATH + ", or screenshots.base_url for an app that is running");
    }

    /** A page that a bundler has yet to fill in would be captured blank, and pass. */
    private static boolean hasFinishedPage(Path folder) {
        var page = folder.resolve("index.html");
        return Files.isRegularFile(page)
                && !Pattern.compile("%PUBLIC_URL%|<%= *(BASE_URL|htmlWebpackPlugin)")
                        .matcher(TextFiles.peek(page).orElse(""))
                        .find();
    }

    private static String checked(String url, String pointer, Project project) {
        try {
            var address = new URI(url.replace(PORT, "1"));
            if (address.getHost() != null && url.matches("(?i)https?://.*")) return url;
        } catch (URISyntaxException malformed) {
            // Refused below, like any other address that is not the web's.
        }
        throw project.configMistake(
                pointer,
                "'" + Texts.clip(url, 100) + "' is not an http or https address",
                "write it as http://127.0.0.1:3000");
    }
}
