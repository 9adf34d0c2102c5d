package dev.codeloop.shared.engine.ecosystem;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.change.ChangeSet;
import java.util.List;

/** All that a stack knows about a file by its path. {@code FileRoles} and the tree's hash are made from these answers. */
public interface StackFiles {
    List<SourceLanguage> languages();

    /** Its build, harness and settings files, among them each file by which it is detected. The first that matches a path counts. */
    List<StackFile> named();

    /** What its tools write. Such a file is part of the tree only if git tracks it. */
    default List<TreeRules.Output> outputs() {
        return List.of();
    }

    /** Globs, as for a {@link StackFile}, of source that is not shipped, such as a tool's configuration. */
    default List<String> tooling() {
        return List.of();
    }

    /** For tooling that no glob can describe. */
    default boolean isTooling(String path) {
        return false;
    }

    /** Globs, as for a {@link StackFile}, of source that a tool has written. */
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

    /** The names of the files that mark their folder as an installed environment, whatever that is called. */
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
