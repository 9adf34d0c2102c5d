package dev.codeloop.shared.ui.app;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.files.SourceFiles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an app's routes in its source: in the names of page files, and in routers' tables. */
public final class Routes {
    /** @param url may hold parameters, as {@code /users/:id} or {@code /users/[id]} */
    public record Route(String url, String file) {}

    private static final List<Pattern> PAGE_FILES = Stream.of(
                    "(?:src/)?app(/.*)?/page\\.(?:[jt]sx?|mdx)",
                    "src/routes(/.*)?/\\+page\\.svelte",
                    "(?:src/|app/)?pages(/(?!api/)(?:[^_/][^/]*/)*[^_/][^/.]*)\\.(?:[jt]sx?|vue|astro|mdx?)",
                    "(?:(?:public|site|www)(?=/)|(?!/))(/?(?!(?:src|app|tests?|dist|docs|coverage|(?:[^.]*/)?templates)/)[^.]*\\.html)")
            .map(Pattern::compile)
            .toList();
    private static final Pattern DECLARED = Pattern.compile(
            "(?:<Route\\b[^>]{0,200}?\\bpath=\\{?|\\bpath:\\s*|@\\w+\\.(?:route|get)\\(\\s*|@GetMapping\\(\\s*|\\b(?:app|router)\\.get\\(\\s*)[\"'](/(?!api\\b)[^\"'\\s*]*)[\"']");
    private static final Pattern ROUTER = Pattern.compile("(?i)route|express|flask|fastapi|GetMapping");

    private Routes() {}

    public static List<Route> in(Path root, Collection<String> files) {
        var routes = new TreeMap<String, Route>();
        var own = files.stream()
                .filter(file -> !SourceFiles.isVendored(file) && !SourceFiles.isTestCode(file))
                .toList();
        for (var file : own.stream().filter(SourceFiles::isSource).toList()) {
            TextFiles.peek(root.resolve(file)).filter(ROUTER.asPredicate()).stream()
                    .flatMap(text -> DECLARED.matcher(text).results())
                    .forEach(match -> routes.putIfAbsent(match.group(1), new Route(match.group(1), file)));
        }
        // Under a router of its own, an app's "pages" folder only holds components.
        boolean byFiles = TextFiles.peek(root.resolve("package.json"))
                .filter(Pattern.compile("\"(next|nuxt|astro|@sveltejs/kit|gatsby)\"")
                        .asPredicate())
                .isPresent();
        for (var file : own) {
            PAGE_FILES.stream()
                    .filter(any -> byFiles != file.endsWith(".html"))
                    .map(form -> form.matcher(file))
                    .filter(Matcher::matches)
                    .findFirst()
                    .map(match -> ("/" + requireNonNullElse(match.group(1), ""))
                            .replaceAll("/\\([^/]*\\)", "")
                            .replaceFirst("/index(\\.html)?$", "/")
                            .replaceAll("/+", "/"))
                    .ifPresent(url -> routes.putIfAbsent(url, new Route(url, file)));
        }
        return List.copyOf(routes.values());
    }
}
