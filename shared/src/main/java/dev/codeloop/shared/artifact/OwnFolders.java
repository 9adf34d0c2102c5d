package dev.codeloop.shared.artifact;

import dev.codeloop.shared.problem.Problem;
import dev.codeloop.shared.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The two folders that CodeLoop keeps in a project. Each ignores itself, so a run leaves {@code git status} as it was. */
public final class OwnFolders {
    public static final String RUNS = "artifacts/runs";

    public static final String STATE = ".codeloop/state";

    private static final Set<String> FOLDERS_BESIDE_RUNS = Set.of("jobs", "evals", "records");
    private static final Set<String> MARKERS = Set.of(".gitignore", ".prettierrc", "biome.json");

    private OwnFolders() {}

    /**
     * Whether CodeLoop writes to this path, judged by its name alone. {@code artifacts/runs} itself is not ours, since a
     * project may keep files of its own there.
     *
     * @param pathFromRoot of a file or a folder, with forward slashes
     */
    public static boolean isOwn(String pathFromRoot) {
        if (pathFromRoot.equals(STATE) || pathFromRoot.startsWith(STATE + "/")) return true;
        if (!pathFromRoot.startsWith(RUNS + "/")) return false;
        var rest = pathFromRoot.substring(RUNS.length() + 1);
        int slash = rest.indexOf('/');
        return MARKERS.contains(rest) || isOwnFolder(slash < 0 ? rest : rest.substring(0, slash));
    }

    private static boolean isOwnFolder(String name) {
        return RunStore.isId(name) || FOLDERS_BESIDE_RUNS.contains(name);
    }

    public static Path state(Project project) {
        return create(project, STATE);
    }

    /** Held by whatever runs the project's checks, since tests that take a port or a database cannot run twice at once. */
    public static Path checksLock(Project project) {
        return state(project).resolve("verify.lock");
    }

    public static Path runs(Project project) {
        return create(project, RUNS);
    }

    private static Path create(Project project, String name) {
        var folder = project.root().resolve(name);
        try {
            var ignore = Files.createDirectories(folder).resolve(".gitignore");
            if (!Files.exists(ignore) || Files.size(ignore) == 0) Files.writeString(ignore, "*\n");
            FormatterSettings.keepOut(project.root(), folder);
            return folder;
        } catch (IOException e) {
            throw Problem.io("create", folder, e);
        }
    }
}
