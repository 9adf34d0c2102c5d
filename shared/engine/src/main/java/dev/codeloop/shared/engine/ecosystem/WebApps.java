package dev.codeloop.shared.engine.ecosystem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a stack's web apps start, and where their routes are declared. */
public interface WebApps {
    WebApps NONE = new WebApps() {};

    /** Stands for the port in a command. */
    String PORT = "{port}";

    /** The server that a framework brings along, bound to loopback. */
    record DevServer(String command, Map<String, String> variables) {
        public static DevServer of(String command) {
            return new DevServer(command, Map.of());
        }
    }

    /** The frameworks that {@link #devServer} knows, by the names that people use. */
    default List<String> frameworks() {
        return List.of();
    }

    default Optional<DevServer> devServer(Path root) {
        return Optional.empty();
    }

    /** The folders of the project's own programs, which go first on the {@code PATH} of an app. */
    default List<Path> programFolders(Path root) {
        return List.of();
    }

    /** The forms of a route's declaration in source. */
    default List<RouteSyntax> routeSyntaxes() {
        return List.of();
    }

    /** Where the project's framework routes by file names, the patterns of those paths. Their first group is the route. */
    default List<Pattern> pageFiles(Path root) {
        return List.of();
    }

    /**
     * Two regular expressions.
     *
     * @param router shows that a file has to do with routes
     * @param beforePath what stands before the quoted path
     */
    record RouteSyntax(String router, String beforePath) {}
}
