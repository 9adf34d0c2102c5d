package dev.codeloop.shared.ui.browser;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.project.UiSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a browser of the Chromium family. */
public final class Browsers {
    public static final String VARIABLE = "CODELOOP_BROWSER";
    public static final String FIX =
            "install Chromium, Chrome or Edge (such as with `apt install chromium` or `npx playwright install chromium`), or name one in "
                    + VARIABLE;

    private static final List<String> PROGRAMS = List.of(
            "chromium",
            "chromium-browser",
            "google-chrome",
            "google-chrome-stable",
            "chrome",
            "microsoft-edge",
            "msedge");
    private static final List<String> MAC_APPS = List.of("Google Chrome", "Chromium", "Microsoft Edge");
    private static final List<String> WINDOWS_PATHS =
            List.of("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe");
    private static final Glob IN_PLAYWRIGHTS_CACHE =
            Glob.of("chromium*/*/{chrome,chrome.exe,headless_shell,chrome-headless-shell,chrome-headless-shell.exe}");

    private Browsers() {}

    /** If a browser is configured but missing, there is no fallback: another browser would render different pixels. */
    public static Optional<Path> find(Project project, Environment environment) {
        var named = environment
                .get(VARIABLE)
                .or(() -> Optional.ofNullable(project.config().app()).map(UiSettings.App::browser));
        if (named.isPresent())
            return named.flatMap(name -> name.matches(".*[/\\\\].*")
                    ? environment.executable(project.root().resolve(name))
                    : environment.find(name));
        var usual = Stream.concat(
                MAC_APPS.stream().map(app -> Path.of("/Applications", app + ".app", "Contents/MacOS", app)),
                Stream.of("ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA")
                        .flatMap(name -> environment.get(name).stream())
                        .flatMap(top -> WINDOWS_PATHS.stream().map(Path.of(top)::resolve)));
        var caches = Stream.of(
                environment.get("PLAYWRIGHT_BROWSERS_PATH"),
                environment.get("HOME").map(home -> home + "/.cache/ms-playwright"),
                environment.get("HOME").map(home -> home + "/Library/Caches/ms-playwright"),
                environment.get("LOCALAPPDATA").map(local -> local + "/ms-playwright"));
        var cached = caches.flatMap(Optional::stream)
                .flatMap(cache ->
                        IN_PLAYWRIGHTS_CACHE.filesUnder(Path.of(cache)).stream().sorted(Comparator.reverseOrder()));
        return Stream.concat(
                        PROGRAMS.stream().flatMap(name -> environment.find(name).stream()),
                        Stream.concat(usual, cached).filter(Files::isExecutable))
                .findFirst();
    }
}
