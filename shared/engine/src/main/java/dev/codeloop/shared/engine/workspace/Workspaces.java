package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.ScanMemory;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Opens workspaces, and keeps each project's scan cache between calls. A server keeps one instance for its lifetime.
 */
public final class Workspaces {
    private static final int MOST_PROJECTS = 4;

    /** The least recently used comes first. */
    private final Map<Path, ScanMemory> memories = new LinkedHashMap<>(16, 0.75f, true);

    public Workspace open(Project project, Environment environment) {
        return Workspace.open(project, environment, memoryOf(project));
    }

    /** Opens a workspace with a tree that another process has just scanned. */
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
