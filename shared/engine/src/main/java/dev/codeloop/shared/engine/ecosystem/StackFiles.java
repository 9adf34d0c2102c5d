package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.change.ChangeSet;
import java.util.List;

/**
 * Describes a stack's files by their paths. {@code FileRoles} and the tree's hash are built from these descriptions.
 */
public interface StackFiles {
    List<SourceLanguage> languages();

    /**
     * Its build, harness and settings files, including every file by which it is detected. The first entry that matches
     * a path wins.
     */
    List<StackFile> named();

    /** The files and folders that its tools write. Such a file is part of the tree only if git tracks it. */
    default List<TreeRules.Output> outputs() {
        return List.of();
    }

    /** Globs for source that is not shipped, such as a tool's configuration. They match as in {@link StackFile}. */
    default List<String> tooling() {
        return List.of();
    }

    /** Recognises tooling that the globs of {@link #tooling} cannot describe. */
    default boolean isTooling(String path) {
        return false;
    }

    /** Globs for generated source. They match as in {@link StackFile}. */
    default List<String> generated() {
        return List.of();
    }

    /** The names of the folders that never hold the project's own code. */
    default List<String> vendoredFolders() {
        return List.of();
    }

    /** The names of further folders that usually hold dependencies or output, and so are not searched for builds. */
    default List<String> unsearchedFolders() {
        return List.of();
    }

    /** The names of the files that mark their folder as an installed environment, whatever the folder is called. */
    default List<String> environmentMarkers() {
        return List.of();
    }

    /** Whether tests are enough to detect the stack, with no build file. */
    default boolean needsNoBuildFile() {
        return false;
    }

    /** The harness files that only the content of a change reveals, such as a script that the test command loads. */
    default ChangeHarness harnessOf(ChangeSet changes) {
        return ChangeHarness.NONE;
    }
}
