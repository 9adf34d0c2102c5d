package dev.codeloop.shared.hosts.hook;

import dev.codeloop.shared.base.git.GitFolder;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.hosts.agent.AgentHost;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the project that a hook is about. The working directory is not enough: the agent may have moved into a
 * subfolder with its own build file, or out of the project.
 */
public record HookProjectFinder(AgentHost host, HookInput input, Path workingDirectory, Environment environment) {
    /**
     * The nearest folder where the session began; else the nearest that has the hook; else the root as on the command
     * line.
     */
    public Project find() {
        var workspaces = input.workspaces().stream().flatMap(this::folder).toList();
        var here = input.directory().stream()
                .flatMap(this::folder)
                .findFirst()
                .or(() -> workspaces.stream().noneMatch(PathNames.real(workingDirectory)::startsWith)
                        ? workspaces.stream().findFirst()
                        : Optional.empty())
                .orElse(PathNames.real(workingDirectory));
        var opened = environment.get(host.name() + "_PROJECT_DIR").stream().flatMap(this::folder);
        // A linked worktree is a project of its own, even where it lies within the one that the session began in.
        var worktree = ancestors(here).filter(GitFolder::isLinkedWorktree).findFirst();
        var candidates = Stream.concat(ancestors(here), opened)
                .filter(folder -> worktree.map(folder::startsWith).orElse(true))
                .map(Project::new)
                .toList();
        var home = environment.get(Environment.WINDOWS ? "USERPROFILE" : "HOME").stream()
                .flatMap(this::folder)
                .toList();
        return input.session()
                .flatMap(session -> candidates.stream()
                        .filter(project -> new SessionBases(project, environment).has(session))
                        .findFirst())
                .or(() -> candidates.stream()
                        .filter(project -> !home.contains(project.root()) && host.hasStopHookIn(project))
                        .findFirst())
                .orElseGet(() -> Project.around(here, Stacks.LAYOUT));
    }

    private Stream<Path> folder(String path) {
        try {
            return Stream.of(workingDirectory.resolve(path))
                    .filter(Files::isDirectory)
                    .map(PathNames::real);
        } catch (InvalidPathException e) {
            return Stream.empty();
        }
    }

    private static Stream<Path> ancestors(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent);
    }
}
