package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The paths outside a project that change when a tool or a global package is installed, upgraded or switched. No tool
 * is run.
 */
record InstalledTools(MachinePaths machine) {
    /**
     * The files and folders to take stamps of. A folder's stamp changes when an entry is added, removed or replaced.
     */
    Stream<Path> watchedPaths() {
        // Under WSL, PATH includes Windows folders, which are very slow to list.
        var programs = machine.listedIn("PATH")
                .flatMap(folder -> folder.startsWith("/mnt") ? Stream.of(folder) : MachinePaths.matching(folder, "*"));
        return Stream.of(
                        programs,
                        machine.onTheSystem(
                                "var/lib/dpkg/status",
                                "var/lib/rpm/*",
                                "var/lib/pacman/local",
                                "lib/apk/db/installed",
                                "opt/homebrew/opt",
                                "usr/local/opt"),
                        machine.atHome(".tool-versions", ".config/mise/config.toml", ".gitconfig"),
                        ofStacks().flatMap(stack -> stack.toolPaths(machine)))
                .flatMap(Function.identity());
    }

    /** The source folders that code is loaded from through a search path or an editable install. */
    Stream<Path> sourceFolders() {
        return ofStacks()
                .flatMap(stack -> Stream.concat(
                        stack.searchPathVariables().stream().flatMap(machine::listedIn), stack.linkedSources(machine)));
    }

    private static Stream<OutsideFiles> ofStacks() {
        return Stacks.all().stream().map(Stack::outsideFiles);
    }
}
