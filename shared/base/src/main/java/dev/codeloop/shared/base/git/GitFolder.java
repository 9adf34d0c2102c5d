package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where git keeps a checkout's data, found without opening the repository.
 *
 * @param own holds this checkout's HEAD and index
 * @param common holds the objects and branches, which linked worktrees share
 */
public record GitFolder(Path own, Path common) {
    private static final String LINK = "gitdir:";

    /**
     * Empty if the folder is not the top of a checkout. If {@code .git} is a broken link, the result does not exist.
     */
    public static Optional<GitFolder> of(Path workTree) {
        var dotGit = workTree.resolve(".git");
        if (Files.isDirectory(dotGit)) return isPlaceholder(dotGit) ? Optional.empty() : Optional.of(at(dotGit));
        if (!Files.exists(dotGit)) return Optional.empty();
        return Optional.of(at(TextFiles.peek(dotGit)
                .filter(text -> text.startsWith(LINK))
                .flatMap(text -> resolve(workTree, text.substring(LINK.length())))
                .orElse(dotGit)));
    }

    static GitFolder at(Path own) {
        var common = TextFiles.peek(own.resolve("commondir")).flatMap(text -> resolve(own, text));
        return new GitFolder(PathNames.real(own), PathNames.real(common.orElse(own)));
    }

    /** Some sandboxes make an empty {@code .git}, to keep an agent from making a real one. */
    private static boolean isPlaceholder(Path dotGit) {
        var names = dotGit.toFile().list();
        return names != null && Stream.of(names).noneMatch(Set.of("HEAD", "objects", "refs")::contains);
    }

    private static Optional<Path> resolve(Path from, String text) {
        try {
            return Optional.of(from.resolve(text.strip()).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    public static boolean isLinkedWorktree(Path folder) {
        return of(folder).filter(git -> !git.own.equals(git.common)).isPresent();
    }

    /** Whether the folder is the top of another checkout of this repository. */
    public boolean hasOtherWorktreeAt(Path folder) {
        return of(folder)
                .filter(other -> other.common.equals(common) && !other.own.equals(own))
                .isPresent();
    }

    /** The top folder of each of the repository's checkouts that still exists. */
    public List<Path> worktrees() {
        var linked = Stream.ofNullable(common.resolve("worktrees").toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .sorted()
                .flatMap(entry ->
                        TextFiles.peek(entry.resolve("gitdir")).flatMap(text -> resolve(entry, text)).stream());
        return Stream.concat(Stream.of(common), linked)
                .filter(dotGit -> dotGit.endsWith(".git") && Files.exists(dotGit))
                .map(dotGit -> PathNames.real(dotGit.resolveSibling("")))
                .toList();
    }
}
