package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the builds of a project: those at its root, and those below it that no other build includes. */
final class Units {
    /** A stack and the directory of its build file. */
    record Found(Stack stack, Path directory) {}

    private static final int DEPTH_LIMIT = 5;

    /** What lies in these is material for a build, or shows how to use it. */
    private static final Pattern NEVER = Pattern.compile(
            "(?i)[._].*|node_modules|bower_components|vendor(ed)?|third[_-]?party|3rdparty|external|deps|pods|venv|site-packages|target|dist|artifacts"
                    + "|(.*[_-])?(fixtures?|examples?|samples?|templates?|testdata|snapshots?)|demos?|playgrounds?|bench(es|marks?)?|fuzz|test[_-].*|docs?");

    /** Inside another build, these hold its tests, its tooling, its web site, or the shells of a mobile app. */
    private static final Pattern PART_OF_A_BUILD = Pattern.compile(
            "(?i)(.*/)?(tests?|specs?|resources|src/(main|it)|scripts?|tools?|build|buildSrc|website|site|android|ios|macos|linux|windows)(/.*)?");

    private final Path root;
    private final List<Glob> excluded;
    private final List<Found> found = new ArrayList<>();

    private Units(Path root, List<String> excluded) {
        this.root = root;
        this.excluded = excluded.stream()
                .map(glob -> Glob.of(glob.replaceFirst("/+$", "")))
                .toList();
    }

    /** @throws Problem if the configuration names a folder that holds no build */
    static List<Found> of(Project project, Config.UnitSettings settings) {
        var units = new Units(project.root(), Objects.requireNonNullElse(settings.exclude(), List.of()));
        Folders.under(project.root(), units::isSearched).forEach(units::consider);
        if (units.found.stream().anyMatch(unit -> !unit.stack.isLastResort()))
            units.found.removeIf(unit -> unit.stack.isLastResort());
        var included = Objects.requireNonNullElse(settings.include(), List.<String>of());
        for (int index = 0; index < included.size(); index++) {
            var name = included.get(index);
            var stacks = project.contains(name)
                    ? Stacks.in(project.root().resolve(name).normalize())
                    : List.<Stack>of();
            if (stacks.isEmpty()) {
                throw project.configMistake(
                        "/units/include/" + index,
                        "'%s' holds no build file".formatted(Texts.clip(name, 120)),
                        "give a folder's path from the project's root");
            }
            stacks.stream()
                    .map(stack -> new Found(stack, project.root().resolve(name).normalize()))
                    .filter(unit -> !units.found.contains(unit))
                    .forEach(units.found::add);
        }
        return units.found;
    }

    private boolean isSearched(Path folder) {
        var path = PathNames.relative(root, folder);
        return folder.getNameCount() - root.getNameCount() <= DEPTH_LIMIT
                && !NEVER.matcher(PathNames.fileName(path)).matches()
                && excluded.stream().noneMatch(glob -> glob.matches(path))
                && !Files.exists(folder.resolve("pyvenv.cfg"));
    }

    private void consider(Path directory) {
        var names = directory.toFile().list();
        if (names == null || Stream.of(names).allMatch(SourceFiles::isSurelyNoBuildFile)) return;
        var above = found.stream()
                .filter(unit -> directory.startsWith(unit.directory) && !unit.stack.isLastResort())
                .toList();
        if (!above.isEmpty()
                && PART_OF_A_BUILD
                        .matcher(PathNames.relative(above.get(above.size() - 1).directory, directory))
                        .matches()) return;
        for (var stack : Stacks.in(directory)) {
            var kin = found.stream()
                    .filter(unit -> unit.stack.equals(stack) && directory.startsWith(unit.directory))
                    .toList();
            if (kin.stream().anyMatch(unit -> stack.includes(unit.directory, directory))) continue;
            if (!above.isEmpty() && !stack.standsAlone(directory)) continue;
            if (kin.isEmpty() || hasTests(directory)) found.add(new Found(stack, directory));
        }
    }

    /** A second build file inside a build of its kind is more often a stub than a project, unless there are tests. */
    private static boolean hasTests(Path directory) {
        return Folders.under(
                        directory,
                        folder ->
                                !NEVER.matcher(folder.getFileName().toString()).matches()
                                        || folder.endsWith("__tests__"))
                .stream()
                .flatMap(folder -> Glob.of("*").filesUnder(folder).stream())
                .anyMatch(file -> SourceFiles.isTestCode(PathNames.relative(directory, file))
                        || (file.toString().endsWith(".rs")
                                && TextFiles.peek(file)
                                        .map(text -> text.contains("#[cfg(test)]"))
                                        .orElse(true)));
    }
}
