package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * How a project's tree differs from the files that git sees. Tracked files are always in the tree.
 *
 * @param outputs untracked files and folders that tools write, which are never in the tree
 * @param harness globs of files that configure a test runner, and so are in the tree even when git ignores them. A bare
 *     name such as {@code *.gradle} matches in any folder that is not ignored. A glob with a folder, such as
 *     {@code .mvn/maven.config}, or one that starts with two stars and a slash, also matches in ignored folders.
 * @param outputMarkers the names of the files that make their folder an output, whatever it is called
 */
public record TreeRules(List<Output> outputs, List<String> harness, List<String> outputMarkers) {
    /**
     * A file or folder that a tool writes.
     *
     * @param name a glob for the file's or folder's own name
     * @param beside globs of build files, one of which must be next to it, so that a source package called
     *     {@code target} stays in the tree; empty if the name is an output anywhere
     */
    public record Output(String name, List<String> beside) {
        public static Output anywhere(String name) {
            return new Output(name, List.of());
        }

        public static Output beside(String name, String... buildFiles) {
            return new Output(name, List.of(buildFiles));
        }
    }

    /** Matches the files and folders that tools write. */
    public Predicate<Path> outputMatcher() {
        return new OutputMatcher(outputs);
    }

    /** Whether the folder holds one of the {@link #outputMarkers}. */
    public boolean isMarkedAsOutput(Path folder) {
        return outputMarkers.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    /** Matches the path of any harness file. */
    public Glob harnessGlob() {
        return anywhere(harness);
    }

    static Glob anywhere(List<String> globs) {
        return Glob.of("**/{" + String.join(",", globs) + "}");
    }
}
