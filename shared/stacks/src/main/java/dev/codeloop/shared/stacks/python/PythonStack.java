package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import dev.codeloop.shared.engine.ecosystem.StackFiles;
import dev.codeloop.shared.engine.ecosystem.StackTools;
import dev.codeloop.shared.engine.ecosystem.WebApps;
import dev.codeloop.shared.engine.report.ReportParser;
import dev.codeloop.shared.engine.stack.CopySetup;
import dev.codeloop.shared.engine.stack.CoverageMeter;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.Tool;
import dev.codeloop.shared.engine.stack.TraceFormat;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.syntax.LanguageRules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Python projects: a syntax check, Ruff and mypy where they are configured, and pytest or unittest. */
public final class PythonStack implements Stack {
    static final String NAME = "python";

    private static final StepId BUILD = StepId.of("python", "build");
    private static final StepId TEST = StepId.of("python", "test");
    private static final int TEST_SEARCH_DEPTH = 4;
    static final List<String> BUILD_FILES = List.of(
            PyProject.FILE,
            "setup.py",
            "setup.cfg",
            "tox.ini",
            "Pipfile",
            "pytest.ini",
            ".pytest.ini",
            "pytest.toml",
            ".pytest.toml");
    private static final List<String> TEST_FOLDERS = List.of("tests", "test");

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean detects(Path directory) {
        return hasBuildFile(directory)
                || Files.isRegularFile(directory.resolve(Django.SCRIPT))
                || PythonFiles.holdsTests(
                        directory, Files.exists(directory.resolve("requirements.txt")) ? TEST_SEARCH_DEPTH : 1)
                || TEST_FOLDERS.stream()
                        .anyMatch(folder -> PythonFiles.holdsTests(directory.resolve(folder), TEST_SEARCH_DEPTH));
    }

    @Override
    public boolean isSeparateBuild(Path directory) {
        return hasBuildFile(directory) || Files.exists(directory.resolve("requirements.txt"));
    }

    /** In a package, {@code setup.py} is a module like any other. */
    private static boolean hasBuildFile(Path directory) {
        boolean isPackage = Files.exists(directory.resolve("__init__.py"));
        return BUILD_FILES.stream()
                .filter(file -> !isPackage || !file.equals("setup.py"))
                .map(directory::resolve)
                .anyMatch(Files::isRegularFile);
    }

    /** A folder of tests is detected as a project, but belongs to the one around it. */
    @Override
    public boolean includes(Path workspace, Path member) {
        var path = PathNames.relative(workspace, member);
        if (hasBuildFile(member)) return PyProject.peek(workspace).hasWorkspaceMember(path);
        return detects(member)
                && (hasBuildFile(workspace)
                        || Files.exists(workspace.resolve("requirements.txt"))
                        || TEST_FOLDERS.contains(path.replaceFirst("/.*", "")));
    }

    @Override
    public List<Tool> tools(PlanContext context) {
        var project = PythonProject.read(context);
        var installer = new Installer(project);
        var tools = new ArrayList<>(List.of(new Tool("python", project.python("--version"), Interpreter.GET_PYTHON)));
        if (project.manager() != EnvironmentManager.PIP && project.interpreter().home() == null) {
            var manager = Texts.label(project.manager());
            tools.add(new Tool(manager, context.command(manager, "--version"), "run `pipx install " + manager + "`"));
        }
        if (Pytest.suits(project))
            tools.add(new Tool(
                    "pytest",
                    versionOf("pytest", project),
                    installer.missing("pytest").fix()));
        if (Ruff.isConfigured(project))
            tools.add(new Tool(
                    "ruff",
                    context.command(project.script("ruff").orElse("ruff"), "--version"),
                    installer.missing("ruff").fix()));
        if (Mypy.isConfigured(project)) {
            var version = project.script("mypy")
                    .map(script -> context.command(script, "--version"))
                    .orElse(versionOf("mypy", project));
            tools.add(new Tool("mypy", version, installer.missing("mypy").fix()));
        }
        return tools;
    }

    /**
     * Reads the version from the metadata, since {@code pytest --version} may load the project's {@code conftest.py}.
     */
    private static Command versionOf(String distribution, PythonProject project) {
        return project.python(
                "-B", "-c", "from importlib.metadata import version; print(version('" + distribution + "'))");
    }

    @Override
    public List<Command> install(PlanContext context) {
        return new Installer(PythonProject.read(context)).toRun();
    }

    @Override
    public List<Step> plan(PlanContext context) {
        var project = PythonProject.read(context);
        var installed = InstalledPackages.ask(project.interpreter(), context);
        var steps = new ArrayList<Step>();
        var modules = project.modules();
        if (!modules.isEmpty()) steps.add(Step.of(BUILD, StepKind.BUILD, syntaxCheck(project, modules)));
        if (Ruff.isConfigured(project))
            steps.add(Step.of(StepId.of("python", "lint"), StepKind.LINT, Ruff.action(project)));
        if (Mypy.isConfigured(project))
            steps.add(Step.of(StepId.of("python", "types"), StepKind.LINT, Mypy.action(project, installed))
                    .after(BUILD));
        TestRunner.of(project)
                .ifPresent(runner -> steps.add(Step.of(TEST, StepKind.TEST, tests(project, installed, runner))
                        .after(BUILD)));
        var fault = installed.fault();
        if (fault == null) return steps;
        var home = project.interpreter().home();
        var unusable = home == null
                ? Missing.toolchain(fault, Interpreter.GET_PYTHON)
                : Missing.dependency(
                        fault, "delete " + PathNames.relative(context.root(), home) + ", then verify with --install");
        return steps.stream().map(step -> step.doing(unusable).after()).toList();
    }

    /** Finds a syntax error even in a module that no test imports. */
    private static Execution syntaxCheck(PythonProject project, List<String> modules) {
        var script = project.context().scratch().resolve("codeloop_compile.py");
        var list = project.context().scratch().resolve("modules.txt");
        return Execution.withCompilerLines(project.python("-B", "-X", "utf8", script.toString(), list.toString()))
                .withResource(PythonStack.class, script)
                .withFile(list, String.join("\n", modules));
    }

    private static Step.Action tests(PythonProject project, InstalledPackages installed, TestRunner runner) {
        var absent = runner.requirement().filter(name -> !installed.has(name));
        if (absent.isPresent()) return new Installer(project).missing(absent.get());
        return new TestExecution(project, installed).of(runner.command()).rerunBy(runner::rerun);
    }

    @Override
    public boolean splitsTests(PlanContext context) {
        return Pytest.suits(PythonProject.read(context));
    }

    @Override
    public Optional<Step> adopt(Command testCommand, PlanContext context) {
        if (!ConfiguredCommand.mayRunPython(testCommand)) return Optional.empty();
        return Optional.of(
                Step.of(TEST, StepKind.TEST, ConfiguredCommand.adopt(testCommand, PythonProject.read(context))));
    }

    @Override
    public void prepare(CopySetup copy, PlanContext context) {
        EditableInstalls.redirect(PythonProject.read(context), copy);
    }

    @Override
    public boolean adoptsThroughEnvironment() {
        return true;
    }

    @Override
    public Optional<CoverageMeter> meter(Execution tests, PlanContext context, boolean collect) {
        return new PythonCoverage(context).meter(tests, collect);
    }

    @Override
    public List<ReportParser> reportParsers() {
        return List.of(new PytestParser(), new PythonSessionParser(), new RuffJsonParser());
    }

    @Override
    public List<TraceFormat> traceFormats() {
        return List.of(new PythonTrace());
    }

    @Override
    public List<LanguageRules> languageRules() {
        return List.of(new PythonRules());
    }

    @Override
    public StackFiles files() {
        return new PythonFileRules();
    }

    @Override
    public OutsideFiles outsideFiles() {
        return new PythonOutsideFiles();
    }

    @Override
    public StackTools knownTools() {
        return new PythonTools();
    }

    @Override
    public WebApps webApps() {
        return new PythonWebApps();
    }
}
