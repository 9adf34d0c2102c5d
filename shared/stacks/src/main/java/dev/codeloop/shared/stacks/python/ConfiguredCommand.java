package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.stack.StepReading;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Adapts a test command from the configuration, which may start pytest through a script, {@code make} or
 * {@code coverage}.
 */
final class ConfiguredCommand {
    private static final Pattern PYTHON_RUNNER = Pattern.compile("\\b(py\\.?test|unittest)\\b");
    private static final Pattern UNITTEST = Pattern.compile("(?<=\\s-m )unittest(?=\\s|$)");
    private static final Pattern MANAGE = Pattern.compile(
            "(\\b(?:python[\\d.]*|coverage run)(?: -\\S+)* )?((?<![^\\s;&(])[\\w./-]*manage\\.py test\\b)");
    private static final Pattern DJANGO_MODULE = Pattern.compile("(?<=\\s)-m django(?= test\\b)");
    private static final Pattern DJANGO_ADMIN = Pattern.compile("(?<![^\\s;&(])django-admin(?= test\\b)");
    private static final String PYTHON = Environment.WINDOWS ? "python " : "python3 ";
    private static final Pattern SETS_PATH = Pattern.compile("(?<=^|[\\s;&(])PYTHONPATH=");

    private ConfiguredCommand() {}

    static boolean mayRunPython(Command command) {
        return PYTHON_RUNNER.matcher(command.display()).find()
                || !Stacks.callsAnother(PythonStack.NAME, command.display());
    }

    /**
     * Adds our reporting to the command. The pytest plugin is registered as an installed distribution, not through
     * {@code PYTEST_ADDOPTS}: if a script replaces {@code PYTHONPATH}, only the report is lost, whereas an option would
     * stop pytest from starting.
     */
    static Execution adopt(Command command, PythonProject project) {
        var tests = new TestExecution(project, InstalledPackages.ask(project.interpreter(), project.context()));
        var distribution = tests.support().resolve("codeloop-0.dist-info");
        var unittest = new Unittest(project);
        var other = Django.of(project)
                .filter(django -> Stream.of(MANAGE, DJANGO_MODULE, DJANGO_ADMIN)
                        .anyMatch(call -> call.matcher(command.display()).find()))
                .<TestRunner>map(django -> django)
                .orElse(new Pytest(project));
        var execution = tests.of(rewritten(command).with("UV_NO_SYNC", "1"));
        return execution
                .readBy(output -> {
                    var reading = execution.reader().read(output);
                    boolean absent = reading instanceof StepReading.NoReport
                            && !output.succeeded()
                            && Pattern.compile("No module named '?pytest\\b|Failed to spawn: `pytest`")
                                    .matcher(output.logText())
                                    .find();
                    return absent ? new Installer(project).missing("pytest") : reading;
                })
                .rerunBy(test -> UNITTEST.matcher(command.display()).find()
                                && !test.suite().endsWith(".py")
                        ? unittest.rerun(test)
                        : other.rerun(test))
                .withFile(distribution.resolve("METADATA"), "Metadata-Version: 2.1\nName: codeloop\nVersion: 0\n")
                .withFile(distribution.resolve("entry_points.txt"), "[pytest11]\ncodeloop_pytest = codeloop_pytest\n");
    }

    private static Command rewritten(Command command) {
        return command.shellLine()
                .map(line -> UNITTEST.matcher(line).replaceAll("codeloop_unittest"))
                .map(line -> DJANGO_ADMIN.matcher(line).replaceAll(PYTHON + "-m django"))
                .map(line -> DJANGO_MODULE.matcher(line).replaceAll("-m codeloop_django -m django"))
                .map(line -> MANAGE.matcher(line)
                        .replaceAll(call -> (call.group(1) != null ? "$1" : PYTHON) + "-m codeloop_django $2"))
                .map(line -> SETS_PATH
                        .matcher(line)
                        .replaceAll(Matcher.quoteReplacement(
                                (Environment.WINDOWS ? "PYTHONPATH=%%%s%%;" : "PYTHONPATH=\"$%s\":")
                                        .formatted(TestExecution.SUPPORT_VARIABLE))))
                .map(line -> new Command(
                        Command.shell(command.directory(), line).words(), command.directory(), command.variables()))
                .orElse(command);
    }
}
