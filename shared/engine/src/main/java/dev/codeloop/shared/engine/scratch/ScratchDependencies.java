package dev.codeloop.shared.engine.scratch;

import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.GitFolder;
import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.process.Cancellation;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.GlobIndex;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gives a scratch copy what the checks need and the tree does not hold: installed dependencies, ignored files such as
 * {@code .env}, and the repository around the project. Only dependencies are linked; what a build may write is copied.
 */
final class ScratchDependencies {
    private static final long COPY_LIMIT = 500L << 20;
    private static final Set<String> HOLD_OUR_FILES = Set.of("artifacts", OwnPaths.RUNS, ".codeloop");

    /** Outputs of an installation rather than of a build, which no step would make again. */
    private static final GlobIndex<String> INSTALLED =
            GlobIndex.of(Stacks.collect(stack -> stack.outsideFiles().installedOutputs()));

    /** An incremental compiler would take its work for done. */
    private static final GlobIndex<String> CACHE_FILES =
            GlobIndex.of(Stacks.collect(stack -> stack.outsideFiles().caches()).stream()
                    .filter(Glob::hasWildcard)
                    .toList());

    private final Path top;
    private final Path topCopy;
    private final Path root;
    private final Set<String> files;
    private final Set<String> folders = new HashSet<>();
    private final Predicate<Path> outputs = Stacks.TREE_RULES.outputMatcher();
    private long copied;

    ScratchDependencies(Path top, Path topCopy, ChangeSet changes) {
        this.top = top;
        this.topCopy = topCopy;
        this.root = changes.root();
        this.files = changes.tree().files().keySet();
        for (var path : files) {
            var folder = PathNames.parent(path);
            while (!folder.isEmpty() && folders.add(folder)) folder = PathNames.parent(folder);
        }
    }

    void furnish(Environment environment) throws IOException {
        for (var folder = top; !folder.equals(root); folder = folder.resolve(root.getName(folder.getNameCount()))) {
            for (var entry : entries(folder)) {
                if (root.startsWith(entry) || entry.endsWith(".git")) continue;
                if (Files.isDirectory(entry) && packageLinks(entry).isEmpty()) link(inCopy(entry), entry);
                else bring(entry);
            }
        }
        furnish(root);
        var git = GitRepository.open(root, environment);
        if (git.isEmpty()) return;
        try (var repository = git.get()) {
            repository.createSharedClone(topCopy.resolve(".git"));
        }
    }

    private void furnish(Path folder) throws IOException {
        for (var entry : entries(folder)) {
            var path = PathNames.relative(root, entry);
            if (files.contains(path) || (OwnPaths.contains(path) && !folders.contains(path)) || entry.endsWith(".git"))
                continue;
            if (folders.contains(path) || HOLD_OUR_FILES.contains(path)) furnish(entry);
            else bring(entry);
        }
    }

    private void bring(Path entry) throws IOException {
        var name = entry.getFileName().toString();
        var links = packageLinks(entry);
        if (links.isPresent() && Files.isDirectory(entry)) {
            mirrorPackages(entry, links.get());
        } else if (Stacks.TREE_RULES.isMarkedAsOutput(entry) || Files.exists(entry.resolve("conda-meta"))) {
            link(inCopy(entry), entry);
        } else if (Files.isSymbolicLink(entry)) {
            linkPackage(entry);
        } else if (Files.isDirectory(entry)) {
            if ((outputs.test(entry) && !INSTALLED.matches(name)) || GitFolder.isLinkedWorktree(entry)) return;
            for (var inner : entries(entry)) {
                if (copied < COPY_LIMIT && !inner.endsWith(".git")) bring(inner);
            }
        } else if (Files.isRegularFile(entry)
                && Files.isReadable(entry)
                && !CACHE_FILES.matches(name)
                && Files.size(entry) < COPY_LIMIT / 4) {
            // Even an empty file takes time to make.
            copied += Math.max(Files.size(entry), 16 << 10);
            Files.createDirectories(requireNonNull(inCopy(entry).getParent()));
            try {
                Files.copy(entry, inCopy(entry));
            } catch (NoSuchFileException gone) {
                // A running dev server has just replaced it.
            }
        }
    }

    /** Each package is linked on its own, so that a workspace's members can lead into the copy, and caches stay there. */
    private void mirrorPackages(Path folder, OutsideFiles.PackageLinks links) throws IOException {
        Files.createDirectories(inCopy(folder));
        for (var entry : entries(folder)) {
            var name = entry.getFileName().toString();
            if (links.isLeftOut().test(name)) continue;
            if (links.holdsMore().test(name)) mirrorPackages(entry, links);
            else if (Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) Files.copy(entry, inCopy(entry));
            else linkPackage(entry);
        }
    }

    private static Optional<OutsideFiles.PackageLinks> packageLinks(Path entry) {
        var name = entry.getFileName().toString();
        return Stacks.all().stream()
                .flatMap(stack -> stack.outsideFiles().packageLinks(name).stream())
                .findFirst();
    }

    private void linkPackage(Path entry) throws IOException {
        var real = PathNames.real(entry);
        boolean own = real.startsWith(root)
                && !FileRoles.isVendored(PathNames.relative(root, real) + "/")
                && !Stacks.TREE_RULES.isMarkedAsOutput(real);
        if (!real.equals(entry) || !Files.isSymbolicLink(entry)) link(inCopy(entry), own ? inCopy(real) : real);
    }

    /** Windows lets few users make a symbolic link, but anyone a junction. */
    static void link(Path link, Path target) throws IOException {
        var folder = Files.createDirectories(requireNonNull(link.getParent()));
        try {
            Files.createSymbolicLink(link, target);
        } catch (IOException refused) {
            if (!Environment.WINDOWS) throw refused;
            if (Files.isRegularFile(target)) {
                Files.copy(target, link);
                return;
            }
            var junction = Command.shell(folder, "mklink /J \"%CODELOOP_LINK%\" \"%CODELOOP_TARGET%\"")
                    .with("CODELOOP_LINK", link.toString())
                    .with("CODELOOP_TARGET", target.toString());
            if (!new ProcessRunner(Environment.system(), new Cancellation())
                    .capture(junction)
                    .exit()
                    .succeeded()) throw refused;
        }
    }

    private Path inCopy(Path original) {
        return topCopy.resolve(top.relativize(original));
    }

    private static List<Path> entries(Path folder) {
        var listed = folder.toFile().listFiles();
        return listed == null
                ? List.of()
                : Stream.of(listed).map(File::toPath).sorted().toList();
    }
}
