package dev.codeloop.shared.engine.ecosystem;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a stack's checks depend on beyond the tree: installed packages, tools and their settings. The rule for stale evidence
 * and the scratch trees go by these answers. In a path pattern, each name may end in a star.
 */
public interface OutsideFiles {
    OutsideFiles NONE = new OutsideFiles() {};

    /** The names of the folders that packages are installed into. */
    default List<String> packageFolders() {
        return List.of();
    }

    /** Whether an entry inside a package folder is no package, but holds packages in its turn. */
    default boolean groupsPackages(String name) {
        return false;
    }

    /** Whether a hidden entry inside a package folder is some tool's cache. */
    default boolean isCacheAmongPackages(Path entry) {
        return false;
    }

    /** How a scratch tree gets the package folder of that name, if not as a copy. */
    default Optional<PackageLinks> packageLinks(String folderName) {
        return Optional.empty();
    }

    /** Globs of the names of caches and reports that its tools keep. None is an input. */
    default List<String> caches() {
        return List.of();
    }

    /** The names of the folders that its tools make anew from the sources, so that only their existence can matter. */
    default List<String> rebuiltFolders() {
        return List.of();
    }

    /** Globs of the names of outputs that an installation makes and no step would make again. A scratch tree gets a copy. */
    default List<String> installedOutputs() {
        return List.of();
    }

    /** The places that change when one of its tools or global packages is installed, upgraded or chosen. */
    default Stream<Path> toolLandmarks(MachinePaths machine) {
        return Stream.empty();
    }

    /** The folders from which installed packages load code while it is being edited. */
    default Stream<Path> linkedSources(MachinePaths machine) {
        return Stream.empty();
    }

    /** The same for one file of an installed package. */
    default List<Path> sourcesLinkedBy(Path installedFile) {
        return List.of();
    }

    /** The variables that list folders to load code from. */
    default List<String> searchPathVariables() {
        return List.of();
    }

    /** The variables that name one of the project's build files. */
    default List<String> buildFileVariables() {
        return List.of();
    }

    /**
     * Why a dependency can change with no sign in any file here, if one can.
     *
     * @param buildFiles the text of every stack's, by path
     */
    default Optional<String> unstableDependency(Map<String, String> buildFiles) {
        return Optional.empty();
    }

    /**
     * A package folder whose packages are linked one by one, so that a workspace's members lead into the scratch tree.
     *
     * @param isLeftOut matches the names of the caches in it
     * @param holdsMore matches the names of the folders in it whose entries are linked in their turn
     */
    record PackageLinks(Predicate<String> isLeftOut, Predicate<String> holdsMore) {}
}
