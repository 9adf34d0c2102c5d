package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Django's test command, with the project's settings and test runner.
 *
 * @param start the arguments to Python that run the tests
 * @param options the further arguments for a full run
 * @param takesLabels whether a test's name may follow {@code start}
 */
record Django(PythonProject project, List<String> start, List<String> options, boolean takesLabels)
        implements TestRunner {

    static final String SCRIPT = "manage.py";

    private static final String NO_INPUT = "--noinput";
    private static final Pattern IMPORTS_DJANGO = Pattern.compile("(?m)^(from|import) (django|rest_framework)\\b");
    private static final Pattern READS_ARGUMENTS = Pattern.compile("\\b(argv|argparse|optparse)\\b");

    static Optional<Django> of(PythonProject project) {
        return ofSite(project).or(() -> ofApp(project));
    }

    /** A project with a {@code manage.py}, which may be one folder down, where {@code startproject} puts it. */
    private static Optional<Django> ofSite(PythonProject project) {
        var files = project.files();
        return files.all().stream()
                .filter(path -> path.matches("((?!examples?/|demo/|tests?/|docs?/)[^/]+/)?manage\\.py")
                        && files.text(path).contains("django"))
                .filter(path -> files.tests().stream()
                        .allMatch(test -> test.startsWith(path.substring(0, path.length() - SCRIPT.length()))))
                .min(Comparator.comparing(String::length))
                .map(path -> {
                    var folder = PathNames.parent(path);
                    var options = folder.isEmpty() ? List.of(NO_INPUT) : List.of(NO_INPUT, folder + "/");
                    return new Django(project, List.of(path, "test"), options, true);
                });
    }

    /** A reusable app. It has no site, but a script that sets Django up, or settings just for its tests. */
    private static Optional<Django> ofApp(PythonProject project) {
        var files = project.files();
        if (files.tests().stream()
                .noneMatch(test -> IMPORTS_DJANGO.matcher(files.text(test)).find())) return Optional.empty();
        return files.all().stream()
                .filter(path -> path.matches("(tests?/)?run_?tests\\.py")
                        && files.text(path).contains("django")
                        && !files.text(path).contains("pytest"))
                .findFirst()
                .map(path -> new Django(
                        project,
                        List.of(path),
                        List.of(),
                        READS_ARGUMENTS.matcher(files.text(path)).find()))
                .or(() -> DjangoSettings.of(project)
                        .map(module -> new Django(
                                project,
                                List.of("-m", "django", "test", "--settings=" + module),
                                List.of(NO_INPUT),
                                true)));
    }

    @Override
    public Optional<String> requirement() {
        return Optional.of("django");
    }

    @Override
    public Command command() {
        var command = project.python("-m", "codeloop_django").plus(start).plus(options);
        var filter = project.context().testFilter();
        // Passed as a variable, since the project's own script may not accept an option.
        return filter == null ? command : command.with("CODELOOP_DJANGO_FILTER", filter);
    }

    @Override
    public List<String> rerun(TestCase test) {
        if (test.location() == null) return List.of();
        var name = SUBTEST.matcher(test.name()).replaceFirst("");
        var words = new ArrayList<>(start);
        if (takesLabels) words.add(name.equals(test.suite()) ? name : test.suite() + "." + name);
        return project.pastableCommand(List.of(), words.toArray(String[]::new));
    }
}
