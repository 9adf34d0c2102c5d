package dev.codeloop.shared.base.git;

import dev.codeloop.shared.base.text.Glob;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where the tree hash departs from git's view of a project. Tracked files always count.
 *
 * @param outputs untracked files and folders that tools write, which never count
 * @param harness globs of files that steer a runner, and so count even when git ignores them: a name such as {@code *.gradle}
 *     in any folder that is not ignored, {@code .mvn/maven.config} with its folder, or a name after two
 *     stars and a slash inside ignored folders as well
 * @param outputMarkers the names of the files that make their folder an output, whatever it is called
 */
public record TreeRules(List<Output> outputs, List<String> harness, List<String> outputMarkers) {
    /**
     * @param name a glob for the file's or folder's own name
     * @param beside globs of the files, any of which must lie next to it, so that a source package called {@code target} still
     *     counts; none if it is an output anywhere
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
