package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.engine.stack.CiScripts;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the test settings of a reusable Django app, which has no site of its own. */
final class DjangoSettings {
    private static final List<String> TASK_FILES =
            List.of("tox.ini", PyProject.FILE, "noxfile.py", "Makefile", "justfile", "Justfile");
    private static final Pattern NAMED =
            Pattern.compile("(?:--settings|\\bDJANGO_SETTINGS_MODULE)[\"']?\\s*[=:, ]\\s*[\"']?([\\w.]+)");
    private static final Pattern USUAL_PLACE = Pattern.compile(
            "(.*/)?(tests?|test_?(app|project))/(\\w+/)?(test_)?settings\\.py|([^/]+/)?test_?settings\\.py");

    private DjangoSettings() {}

    /** The settings module that the project's task files or CI name, or else one in a usual place. */
    static Optional<String> of(PythonProject project) {
        var files = project.files();
        var named = Stream.concat(
                        TASK_FILES.stream().flatMap(file -> files.text(file).lines()),
                        CiScripts.lines(project.context().root()))
                .flatMap(line -> NAMED.matcher(line).results())
                .map(match -> match.group(1))
                .filter(module -> isImportable(project, module));
        var usual = files.all().stream()
                .filter(path -> USUAL_PLACE.matcher(path).matches()
                        && files.text(path).contains("INSTALLED_APPS")
                        && !files.text(path).contains("TestCase"))
                .map(path -> moduleAt(project, path));
        return Stream.concat(named, usual).findFirst();
    }

    private static boolean isImportable(PythonProject project, String module) {
        return project.files().all().stream()
                .anyMatch(path -> moduleAt(project, path).equals(module));
    }

    private static String moduleAt(PythonProject project, String path) {
        int start = project.sourceRoots().stream()
                .filter(root -> path.startsWith(root + "/"))
                .mapToInt(root -> root.length() + 1)
                .findFirst()
                .orElse(0);
        return path.substring(start).replaceFirst("(/__init__)?\\.py$", "").replace('/', '.');
    }
}
