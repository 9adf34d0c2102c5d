package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.files.FileRole;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the builds of a project: those at its root, and those below it that no other build includes. */
final class Units {
    /** A stack and the directory of its build file. */
    record Found(Stack stack, Path directory) {}

    private static final int DEPTH_LIMIT = 5;

    /** These folders hold dependencies, fixtures, examples or documentation, and are never searched for builds. */
    private static final Pattern NEVER_A_BUILD = Pattern.compile(
            "(?i)[._].*|vendored|third[_-]?party|3rdparty|external|deps|dist"
                    + "|(.*[_-])?(fixtures?|examples?|samples?|templates?|testdata|snapshots?)|demos?|playgrounds?|bench(es|marks?)?|fuzz|test[_-].*|docs?");

    /**
     * Inside another build, these folders hold its tests, its tooling, its web site, or a mobile app's platform
     * projects.
     */
    private static final Pattern PART_OF_A_BUILD = Pattern.compile(
            "(?i)(.*/)?(tests?|specs?|resources|src/(main|it)|scripts?|tools?|build|buildSrc|website|site|android|ios|macos|linux|windows)(/.*)?");

    private static final Set<String> ASSET_EXTENSIONS = Set.of("css", "html", "md", "png", "svg");

    /** The extensions of the source files that can be enough to detect a stack. */
    private static final List<String> DETECTED_EXTENSIONS = Stacks.all().stream()
            .map(Stack::files)
            .filter(StackFiles::needsNoBuildFile)
            .flatMap(files -> files.languages().stream())
            .flatMap(language -> language.extensions().stream())
            .toList();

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
                && !isNeverABuild(PathNames.fileName(path))
                && excluded.stream().noneMatch(glob -> glob.matches(path))
                && !Stacks.TREE_RULES.isMarkedAsOutput(folder);
    }

    private void consider(Path directory) {
        var names = directory.toFile().list();
        if (names == null || Stream.of(names).allMatch(Units::cannotMarkABuild)) return;
        var above = found.stream()
                .filter(unit -> directory.startsWith(unit.directory) && !unit.stack.isLastResort())
                .toList();
        if (!above.isEmpty()
                && PART_OF_A_BUILD
                        .matcher(PathNames.relative(above.get(above.size() - 1).directory, directory))
                        .matches()) return;
        for (var stack : Stacks.in(directory)) {
            var sameStack = found.stream()
                    .filter(unit -> unit.stack.equals(stack) && directory.startsWith(unit.directory))
                    .toList();
            if (sameStack.stream().anyMatch(unit -> stack.includes(unit.directory, directory))) continue;
            if (!above.isEmpty() && !stack.isSeparateBuild(directory)) continue;
            if (sameStack.isEmpty() || hasTests(directory)) found.add(new Found(stack, directory));
        }
    }

    /** A build file nested in a build of the same stack is usually a stub. It counts as a unit only if it has tests. */
    private static boolean hasTests(Path directory) {
        return Folders.under(
                        directory,
                        folder -> !isNeverABuild(folder.getFileName().toString()) || folder.endsWith("__tests__"))
                .stream()
                .flatMap(folder -> Glob.of("*").filesUnder(folder).stream())
                .anyMatch(file ->
                        FileRoles.of(PathNames.relative(directory, file)) == FileRole.TEST || holdsInlineTests(file));
    }

    private static boolean holdsInlineTests(Path file) {
        return FileRoles.inlineTestMark(file.getFileName().toString())
                .filter(mark ->
                        TextFiles.peek(file).map(text -> text.contains(mark)).orElse(true))
                .isPresent();
    }

    private static boolean isNeverABuild(String folderName) {
        return SkippedFolders.contains(folderName)
                || NEVER_A_BUILD.matcher(folderName).matches();
    }

    /**
     * A quick check by file name, so that the stacks need not run their detection on most folders of a large project.
     */
    private static boolean cannotMarkABuild(String name) {
        var extension = PathNames.extension(name);
        return ASSET_EXTENSIONS.contains(extension)
                || (FileRoles.isSource(name)
                        && !DETECTED_EXTENSIONS.contains(extension)
                        && !FileRoles.isBuildFile(name));
    }
}
