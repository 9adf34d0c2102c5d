package dev.codeloop.shared.engine.ecosystem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a stack's checks depend on outside the tree: installed packages, tools and their settings. This decides when
 * evidence is stale, and what a scratch tree needs. In a path pattern, each segment may end in {@code *}.
 */
public interface OutsideFiles {
    OutsideFiles NONE = new OutsideFiles() {};

    /** The names of the folders that packages are installed into. */
    default List<String> packageFolders() {
        return List.of();
    }

    /**
     * Whether an entry of a package folder is a group of packages, such as a scope or a namespace, and not a package
     * itself.
     */
    default boolean groupsPackages(String name) {
        return false;
    }

    /** Whether a hidden entry inside a package folder is some tool's cache. */
    default boolean isCacheAmongPackages(Path entry) {
        return false;
    }

    /** How to link the named package folder into a scratch tree. Empty if it must be copied. */
    default Optional<PackageLinks> packageLinks(String folderName) {
        return Optional.empty();
    }

    /**
     * Globs for the names of the caches and reports that its tools write. Changes to these never make evidence stale.
     */
    default List<String> caches() {
        return List.of();
    }

    /**
     * The names of the folders that its tools rebuild from the sources. Only their existence is recorded, not their
     * content.
     */
    default List<String> rebuiltFolders() {
        return List.of();
    }

    /**
     * Globs for the names of outputs that only an installation creates, and no step would rebuild. They are copied into
     * scratch trees.
     */
    default List<String> installedOutputs() {
        return List.of();
    }

    /**
     * The files and folders that change when one of its tools or global packages is installed, upgraded or switched to
     * another version.
     */
    default Stream<Path> toolPaths(MachinePaths machine) {
        return Stream.empty();
    }

    /** The source folders that globally installed packages link to, as an editable install does. */
    default Stream<Path> linkedSources(MachinePaths machine) {
        return Stream.empty();
    }

    /** The source folders that one file of an installed package links to. */
    default List<Path> sourcesLinkedBy(Path installedFile) {
        return List.of();
    }

    /** The environment variables that list folders to load code from, such as {@code CLASSPATH}. */
    default List<String> searchPathVariables() {
        return List.of();
    }

    /** The environment variables whose value is the path of one of the project's build files. */
    default List<String> buildFileVariables() {
        return List.of();
    }

    /**
     * If a dependency can change without any local file changing, as a snapshot version can, returns the reason.
     * Results are then not reused.
     *
     * @param buildFiles the text of the build files of all stacks, by path
     */
    default Optional<String> unstableDependency(Map<String, String> buildFiles) {
        return Optional.empty();
    }

    /**
     * Rules for linking a package folder's packages one by one, so that links to the project's own packages can point
     * into the scratch tree.
     *
     * @param isLeftOut matches the names of the caches in it, which are not linked
     * @param holdsMore matches the names of its subfolders whose entries are also linked one by one
     */
    record PackageLinks(Predicate<String> isLeftOut, Predicate<String> holdsMore) {}
}
