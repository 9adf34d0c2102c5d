package dev.codeloop.evals.files;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.run.OwnFolders;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Copies and fingerprints folders. No link is followed, and git's and CodeLoop's own folders are left out. */
public final class Trees {
    private static final List<String> NOT_CONTENT = List.of(".git", OwnFolders.STATE);
    private static final Predicate<Path> OUTPUT = Stacks.TREE_RULES.outputMatcher();

    private Trees() {}

    /**
     * Whether a relative path is safe to write in a workspace. It comes from stored evidence, which may be untrusted.
     */
    public static boolean isContent(String path) {
        var enclosed = "/" + path.replace('\\', '/').toLowerCase(Locale.ROOT) + "/";
        return !enclosed.contains("/../")
                && !enclosed.contains("/./")
                && !enclosed.contains("//")
                && enclosed.indexOf('\0') < 0
                && !(Environment.WINDOWS && path.contains(":"))
                && NOT_CONTENT.stream().noneMatch(own -> enclosed.contains("/" + own + "/"))
                && !isRunOfOurs(enclosed);
    }

    /** Whether the path is in a CodeLoop run, at any depth. Other files in {@code artifacts/runs} are the project's. */
    private static boolean isRunOfOurs(String enclosed) {
        var runs = "/" + OwnFolders.RUNS + "/";
        for (int at = enclosed.indexOf(runs); at >= 0; at = enclosed.indexOf(runs, at + 1)) {
            if (OwnPaths.contains(enclosed.substring(at + 1, enclosed.length() - 1))) return true;
        }
        return false;
    }

    /** The names of what CodeLoop keeps in a workspace's {@code artifacts/runs}. */
    public static List<String> ownInRuns(Path root) {
        var runs = root.resolve(OwnFolders.RUNS);
        var names = PathNames.real(runs).equals(PathNames.real(root).resolve(OwnFolders.RUNS))
                ? runs.toFile().list()
                : null;
        return names == null
                ? List.of()
                : Stream.of(names)
                        .filter(name -> OwnPaths.contains(OwnFolders.RUNS + "/" + name))
                        .toList();
    }

    /** Copies a folder's content, and overwrites existing files. */
    public static void copy(Path from, Path to) {
        copy(from, to, entries(from, any -> false));
    }

    /** @param paths files and folders of {@code from} */
    public static void copy(Path from, Path to, List<String> paths) {
        try {
            Files.createDirectories(to);
            for (var path : paths) {
                var source = from.resolve(path);
                if (Files.isSymbolicLink(source)) {
                    Files.createSymbolicLink(clear(to, path), linkTarget(from, path));
                } else if (!Files.isDirectory(source)) {
                    var copy = Files.copy(source, clear(to, path));
                    // A read-only checkout must not make a workspace that the agent cannot edit.
                    copy.toFile().setWritable(true);
                } else if (!Files.isDirectory(to.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                    Files.createDirectory(clear(to, path));
                }
            }
        } catch (IOException e) {
            throw Problem.io("copy " + from + " to", to, e);
        }
    }

    /**
     * A link's target, made relative if it is inside the tree, so that a copied link does not point to the original.
     */
    public static Path linkTarget(Path root, String path) throws IOException {
        var link = root.resolve(path);
        var target = link.resolveSibling(Files.readSymbolicLink(link)).normalize();
        if (!target.startsWith(root)) return target;
        var relative = requireNonNull(link.getParent()).relativize(target);
        return relative.toString().isEmpty() ? Path.of(".") : relative;
    }

    /**
     * Deletes what is at the path and creates its parents. A link among them becomes a folder, so no write follows it.
     */
    public static Path clear(Path root, String path) throws IOException {
        var folder = root;
        var names = path.split("/");
        for (int depth = 0; depth < names.length - 1; depth++) {
            folder = folder.resolve(names[depth]);
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) continue;
            Files.deleteIfExists(folder);
            Files.createDirectory(folder);
        }
        var place = root.resolve(path);
        if (Files.exists(place, LinkOption.NOFOLLOW_LINKS)) Scratch.delete(place);
        return place;
    }

    /** The files and links that a person put there, without what tools build or install. */
    public static List<String> sources(Path root) {
        return entries(root, OUTPUT).stream()
                .filter(path -> !Files.isDirectory(root.resolve(path), LinkOption.NOFOLLOW_LINKS))
                .toList();
    }

    /** The hash of a file, or of a folder's sources. It does not depend on their location. */
    public static String digest(Path path) {
        try {
            if (!Files.isDirectory(path)) return Digests.sha256(path);
            var files = new TreeMap<String, String>();
            for (var name : sources(path)) {
                var file = path.resolve(name);
                files.put(name, Files.isSymbolicLink(file) ? "-> " + linkTarget(path, name) : Digests.sha256(file));
            }
            return TreeSnapshot.hashOf(files);
        } catch (IOException e) {
            throw Problem.io("read", path, e);
        }
    }

    /** Lists the entries, each folder before its content. */
    private static List<String> entries(Path root, Predicate<Path> leftOut) {
        var found = new ArrayList<String>();
        try {
            Files.walkFileTree(root, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    return folder.equals(root) || take(folder)
                            ? FileVisitResult.CONTINUE
                            : FileVisitResult.SKIP_SUBTREE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!attributes.isOther()) take(file);
                    return FileVisitResult.CONTINUE;
                }

                private boolean take(Path entry) {
                    var path = PathNames.relative(root, entry);
                    return isContent(path) && !leftOut.test(entry) && found.add(path);
                }
            });
        } catch (IOException e) {
            throw Problem.io("read", root, e);
        }
        return found;
    }
}
