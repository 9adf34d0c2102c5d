package dev.codeloop.shared.engine.ecosystem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a stack's web apps start, and where their routes are declared. */
public interface WebApps {
    WebApps NONE = new WebApps() {};

    /** The placeholder for the port in a command. */
    String PORT = "{port}";

    /** The command that starts a framework's development server, bound to loopback. */
    record DevServer(String command, Map<String, String> variables) {
        public static DevServer of(String command) {
            return new DevServer(command, Map.of());
        }
    }

    /** The display names of the frameworks that {@link #devServer} recognises. */
    default List<String> frameworks() {
        return List.of();
    }

    /** The extensions of the source files that describe what a page looks like. */
    default List<String> viewExtensions() {
        return List.of();
    }

    default Optional<DevServer> devServer(Path root) {
        return Optional.empty();
    }

    /** The folders with the project's locally installed programs. They are put first on the app's {@code PATH}. */
    default List<Path> programFolders(Path root) {
        return List.of();
    }

    /** The ways in which source code declares a route. */
    default List<RouteSyntax> routeSyntaxes() {
        return List.of();
    }

    /**
     * If the project's framework derives routes from file names, patterns for those paths. The first group of each is
     * the route.
     */
    default List<Pattern> pageFiles(Path root) {
        return List.of();
    }

    /**
     * One way of declaring a route, as two regular expressions.
     *
     * @param router matches somewhere in any file that declares routes this way
     * @param beforePath matches the text just before the route's quoted path
     */
    record RouteSyntax(String router, String beforePath) {}
}
