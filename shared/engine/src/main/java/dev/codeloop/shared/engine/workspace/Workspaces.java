package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.ScanMemory;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Opens workspaces, and keeps what each has learnt for the next call about the same project. A server has one for its life. */
public final class Workspaces {
    private static final int MOST_PROJECTS = 4;

    /** The least recently used comes first. */
    private final Map<Path, ScanMemory> memories = new LinkedHashMap<>(16, 0.75f, true);

    public Workspace open(Project project, Environment environment) {
        return Workspace.open(project, environment, memoryOf(project));
    }

    /** With the tree as another process has just read it. */
    public Workspace continuing(Project project, Environment environment, TreeSnapshot tree) {
        return open(project, environment).withTree(tree);
    }

    /** How often the project's tree has been scanned. */
    public int scans(Project project) {
        return memoryOf(project).scans();
    }

    private synchronized ScanMemory memoryOf(Project project) {
        var memory = memories.computeIfAbsent(project.root(), root -> new ScanMemory());
        if (memories.size() > MOST_PROJECTS)
            memories.remove(memories.keySet().iterator().next());
        return memory;
    }
}
