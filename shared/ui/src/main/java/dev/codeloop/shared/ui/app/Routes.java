package dev.codeloop.shared.ui.app;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds an app's routes in its source: in the names of page files, and in routers' tables. */
public final class Routes {
    /** @param url may hold parameters, as {@code /users/:id} or {@code /users/[id]} */
    public record Route(String url, String file) {}

    private static final Pattern STATIC_PAGE = Pattern.compile(
            "(?:(?:public|site|www)(?=/)|(?!/))(/?(?!(?:src|app|tests?|dist|docs|coverage|(?:[^.]*/)?templates)/)[^.]*\\.html)");
    private static final List<WebApps.RouteSyntax> SYNTAXES =
            Stacks.collect(stack -> stack.webApps().routeSyntaxes());
    private static final Pattern ROUTER = Pattern.compile("(?i)" + anyOf(WebApps.RouteSyntax::router));
    private static final Pattern DECLARED =
            Pattern.compile(anyOf(WebApps.RouteSyntax::beforePath) + "[\"'](/(?!api\\b)[^\"'\\s*]*)[\"']");

    private Routes() {}

    private static String anyOf(Function<WebApps.RouteSyntax, String> part) {
        return SYNTAXES.stream().map(part).distinct().collect(joining("|", "(?:", ")"));
    }

    public static List<Route> in(Path root, Collection<String> files) {
        var routes = new TreeMap<String, Route>();
        var own = files.stream()
                .filter(file -> !FileRoles.isVendored(file) && !FileRoles.isTestCode(file))
                .toList();
        for (var file : own.stream().filter(FileRoles::isSource).toList()) {
            TextFiles.peek(root.resolve(file)).filter(ROUTER.asPredicate()).stream()
                    .flatMap(text -> DECLARED.matcher(text).results())
                    .forEach(match -> routes.putIfAbsent(match.group(1), new Route(match.group(1), file)));
        }
        var ofFramework = Stacks.collect(stack -> stack.webApps().pageFiles(root));
        var pageFiles = ofFramework.isEmpty() ? List.of(STATIC_PAGE) : ofFramework;
        for (var file : own) {
            pageFiles.stream()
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
