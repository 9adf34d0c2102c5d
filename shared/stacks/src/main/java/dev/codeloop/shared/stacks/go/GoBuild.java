package dev.codeloop.shared.stacks.go;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * What one go command can check: the modules of a workspace, or a single module.
 *
 * @param leavesWorkspace whether a {@code go.work} above does not list the module, and so has to be switched off
 */
record GoBuild(Path directory, List<GoModule> modules, boolean leavesWorkspace) {
    /** Every module at or below {@code top}, each in one build. The first build is the outermost. */
    static List<GoBuild> under(Path top, Environment environment) {
        var modules = new LinkedHashSet<GoModule>();
        // Include the project's own go.mod even if it is broken, so that the build reports the error.
        if (Files.isRegularFile(top.resolve("go.mod")))
            modules.add(GoModule.at(top).orElse(new GoModule(top, "")));
        GoWork.governing(top, environment).stream()
                .flatMap(work -> work.members().stream())
                .filter(member -> member.startsWith(top))
                .forEach(member -> modules.add(GoModule.at(member).orElse(new GoModule(member, ""))));
        modules.addAll(GoModule.under(top));

        var workspaces = new LinkedHashMap<Path, List<GoModule>>();
        var builds = new ArrayList<GoBuild>();
        for (var module : modules) {
            var work = GoWork.governing(module.directory(), environment);
            if (work.isPresent() && work.get().members().contains(module.directory())) {
                var home = work.get().directory();
                workspaces
                        .computeIfAbsent(home.startsWith(top) ? home : top, key -> new ArrayList<>())
                        .add(module);
            } else {
                builds.add(new GoBuild(module.directory(), List.of(module), work.isPresent()));
            }
        }
        workspaces.forEach((home, members) -> builds.add(0, new GoBuild(home, members, false)));
        builds.sort(Comparator.comparing(GoBuild::directory));
        return builds;
    }

    Command go(String... arguments) {
        var command = Command.of(directory, "go").plus(arguments);
        return leavesWorkspace ? command.with("GOWORK", "off") : command;
    }

    List<String> patterns() {
        return modules.stream()
                .map(module ->
                        directory.relativize(module.directory()).toString().replace(File.separatorChar, '/'))
                .map(path -> path.isEmpty() ? "./..." : "./" + path + "/...")
                .toList();
    }
}
