package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The two folders that CodeLoop keeps in a project. Its files there are ignored, so a run leaves {@code git status} as it
 * was.
 */
public final class OwnFolders {
    public static final String RUNS = OwnPaths.RUNS;
    public static final String STATE = OwnPaths.STATE;

    private OwnFolders() {}

    public static Path state(Project project) {
        return createWhole(project, project.root().resolve(STATE));
    }

    /** The folder of cached replay results, which {@code verify --fresh} discards. */
    public static Path replays(Project project) {
        return state(project).resolve("replays");
    }

    /**
     * The lock held while the project's checks run, since tests that use a port or a database cannot run twice at once.
     */
    public static Path checksLock(Project project) {
        return state(project).resolve("verify.lock");
    }

    /** {@code artifacts/runs}. Create its subfolders with {@link #inRuns}. */
    public static Path runs(Project project) {
        markRuns(project);
        return project.root().resolve(RUNS);
    }

    /**
     * Creates a folder in {@code artifacts/runs} that git and formatters ignore.
     *
     * @param name a run's id, {@code jobs}, {@code evals} or {@code records}
     */
    public static Path inRuns(Project project, String name) {
        boolean covered = markRuns(project) && OwnPaths.isRunFolder(name);
        var folder = project.root().resolve(RUNS).resolve(name);
        if (!covered) return createWhole(project, folder);
        try {
            return Files.createDirectories(folder);
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    private static boolean markRuns(Project project) {
        var folder = project.root().resolve(RUNS);
        try {
            return Markers.markRuns(project.root(), folder);
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }

    private static Path createWhole(Project project, Path folder) {
        try {
            Markers.markWhole(project.root(), folder);
            return folder;
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }
}
