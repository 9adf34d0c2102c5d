package dev.codeloop.shared.base.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Paths as strings with forward slashes, the form that results use. */
public final class PathNames {
    private PathNames() {}

    /** Relative to {@code root} with forward slashes; empty for the root itself; absolute if it lies outside. */
    public static String relative(Path root, Path path) {
        var absolute = root.resolve(path).normalize();
        var shown = absolute.startsWith(root) ? root.relativize(absolute) : absolute;
        return withSlashes(shown);
    }

    /** The path with forward slashes on every platform. */
    public static String withSlashes(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }

    /**
     * Converts a path or {@code file:} URL that a tool printed in {@code directory} to the form of {@link #relative}.
     */
    public static String fromTool(Path root, Path directory, String printed) {
        try {
            var path = directory
                    .resolve(printed.startsWith("file:") ? fromUrl(printed) : printed)
                    .normalize();
            // A tool may have reached the project through a link, such as macOS's /tmp.
            return relative(root, path.startsWith(root) || !Files.exists(path) ? path : path.toRealPath());
        } catch (IOException | IllegalArgumentException e) {
            return printed;
        }
    }

    private static String fromUrl(String url) {
        var encoded =
                url.replaceFirst("^file:(//)?", "").replaceFirst("\\?.*", "").replace("+", "%2B");
        return java.net.URLDecoder.decode(encoded, UTF_8).replaceFirst("^/(?=[A-Za-z]:)", "");
    }

    /** The path with symbolic links resolved, or unchanged if it does not exist. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            return path;
        }
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Empty for a file at the root. */
    public static String parent(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** Without the dot; empty if there is none. */
    public static String extension(String path) {
        var name = fileName(path);
        int dot = name.lastIndexOf('.');
        return dot < 1 ? "" : name.substring(dot + 1);
    }

    /** Percent-encodes the path for a URL, and keeps its slashes. */
    public static String inUrl(String path) {
        return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    }

    /** The path itself, then each folder above it: {@code a/b/c}, {@code a/b}, {@code a}. */
    public static Stream<String> withParents(String path) {
        return Stream.iterate(path, part -> !part.isEmpty(), PathNames::parent);
    }
}
