package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** pytest, with the project's own options and our plugin. */
record Pytest(PythonProject project) implements TestRunner {
    private static final List<String> OWN_FILES = List.of("pytest.ini", ".pytest.ini", "pytest.toml", ".pytest.toml");
    private static final List<String> SHARED_FILES = List.of(PyProject.FILE, "tox.ini", "setup.cfg");
    /**
     * Matches tests that unittest would silently skip. {@code test_suite} and {@code test_main} are unittest's own
     * idioms.
     */
    private static final Pattern PYTEST_STYLE = Pattern.compile(
            "(?m)^(?:(?:import|from) pytest\\b|(?:async )?def test(?!_suite\\(|_main\\(\\):\\s+(?:unittest|support)))");

    private static final Pattern PLAIN_CLASS = Pattern.compile("(?m)^class (Test\\w*)(?:\\((?:object)?\\))?:");
    private static final Pattern REPORT_OPTION =
            Pattern.compile("--(?:junit-?xml|html|report-log)(?:=|[\\s\"',]+)([\\w./-]+)");

    static boolean suits(PythonProject project) {
        var files = project.files();
        if (isConfigured(project)) return true;
        if (files.tests().isEmpty()) return false;
        return files.hasConftest()
                || project.requirements().names().stream().anyMatch(name -> name.matches("pytest(-.*)?"))
                || (Django.of(project).isEmpty()
                        && files.tests().stream().map(files::text).anyMatch(Pytest::needsPytest));
    }

    private static boolean isConfigured(PythonProject project) {
        return OWN_FILES.stream().anyMatch(project.context()::has)
                || project.pyproject().has("/tool/pytest")
                || project.ini("tox.ini").sections().contains("pytest")
                || project.ini("setup.cfg").sections().contains("tool:pytest");
    }

    /**
     * Whether the source has tests that only pytest runs. A plain class that another inherits from is a unittest mixin,
     * and does not count.
     */
    private static boolean needsPytest(String source) {
        return PYTEST_STYLE.matcher(source).find()
                || PLAIN_CLASS
                        .matcher(source)
                        .results()
                        .anyMatch(plain -> !Pattern.compile("(?m)^class \\w+\\([^)]*\\b" + plain.group(1) + "\\b")
                                .matcher(source)
                                .find());
    }

    /** The report files that the project's own options write, so that they are not mistaken for edits. */
    static List<String> ownReports(PythonProject project, String commandLine) {
        var settings = Stream.concat(OWN_FILES.stream(), SHARED_FILES.stream()).map(project.files()::text);
        return Stream.concat(settings, Stream.of(commandLine))
                .flatMap(text -> REPORT_OPTION.matcher(text).results())
                .map(option -> option.group(1))
                .distinct()
                .toList();
    }

    @Override
    public Optional<String> requirement() {
        return Optional.of("pytest");
    }

    @Override
    public Command command() {
        var command = project.python("-m", "pytest", "-p", "codeloop_pytest")
                .plus(project.context().innerUnits().stream()
                        .map(inner -> "--ignore="
                                + PathNames.relative(project.context().directory(), inner))
                        .toList());
        var filter = project.context().testFilter();
        return filter == null ? command : command.plus("-k=" + filter);
    }

    @Override
    public List<String> rerun(TestCase test) {
        if (test.location() == null || test.suite().endsWith("conftest.py"))
            return project.pastableCommand(List.of(), "-m", "pytest");
        var name = SUBTEST.matcher(test.name()).replaceFirst("");
        return project.pastableCommand(
                List.of(), "-m", "pytest", name.equals(test.suite()) ? name : test.suite() + "::" + name);
    }
}
