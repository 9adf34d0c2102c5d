package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Missing;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The commands that install a project's dependencies. They run under {@code --install}, and are otherwise suggested as
 * the fix.
 */
record Installer(PythonProject project) {
    /** Matches the names of the extras, groups and requirements files that the checks need. */
    private static final String FOR_CHECKS = "(dev|develop|development|tests?|testing|lint|linting|typing|types|mypy)";

    private static final Pattern REQUIREMENTS_FILE =
            Pattern.compile("(tests?/)?(%1$s[-_])?requirements([-_./]%1$s|/base)?\\.txt".formatted(FOR_CHECKS));

    /**
     * Creates {@code .venv} with a {@code .gitignore}, so that it does not show in {@code git status}. Python adds one
     * only since 3.13.
     */
    private static final String CREATE_IGNORED_VENV = "import os, pathlib, venv;"
            + " venv.create('.venv', symlinks=os.name != 'nt', with_pip=True);"
            + " pathlib.Path('.venv/.gitignore').write_text('*')";

    /** The commands that {@code --install} runs. Messages show the shorter {@link #commands}. */
    List<Command> toRun() {
        return commands().stream()
                .map(command -> command.equals(createVenv()) ? project.python("-c", CREATE_IGNORED_VENV) : command)
                .toList();
    }

    private Command createVenv() {
        return project.python("-m", "venv", ".venv");
    }

    List<Command> commands() {
        var context = project.context();
        return switch (project.manager()) {
            case UV ->
                withUndeclaredTools(uvSync(), context.command("uv", "pip", "install", "--python", uvEnvironment()));
            case POETRY ->
                withUndeclaredTools(
                        context.command("poetry", "install", "--no-interaction")
                                .plus(options("--extras", extras()))
                                .plus(options("--with", forChecks("/tool/poetry/group"))),
                        context.command("poetry", "run", "python", "-m", "pip", "install"));
            case PIP -> pip(everything());
        };
    }

    /** An exact sync would remove what the developer installed by hand. */
    private Command uvSync() {
        var groups = forChecks("/dependency-groups").stream()
                .filter(group -> !group.equals("dev"))
                .toList();
        return project.context()
                .command("uv", "sync", "--inexact")
                .plus(options("--extra", extras()))
                .plus(options("--group", groups))
                .plus(project.pyproject().has("/tool/uv/workspace") ? List.of("--all-packages") : List.of())
                .with("UV_COMPILE_BYTECODE", "1");
    }

    private String uvEnvironment() {
        var workspace = EnvironmentManager.folders(project.context())
                .filter(folder -> Files.exists(folder.resolve("uv.lock")))
                .findFirst()
                .orElse(project.directory());
        var name = project.context().environment().get("UV_PROJECT_ENVIRONMENT").orElse(".venv");
        return PathNames.relative(project.directory(), workspace.resolve(name));
    }

    /** Also installs configured tools that are in no lock file, such as a linter that only pre-commit runs. */
    private List<Command> withUndeclaredTools(Command sync, Command install) {
        var undeclared = tools().stream().filter(tool -> !isDeclared(tool)).toList();
        return undeclared.isEmpty() ? List.of(sync) : List.of(sync, install.plus(undeclared));
    }

    private List<String> tools() {
        var tools = new ArrayList<String>();
        if (Pytest.suits(project)) tools.add("pytest");
        if (Ruff.isConfigured(project) && project.script("ruff").isEmpty()) tools.add("ruff");
        if (Mypy.isConfigured(project)) tools.add("mypy");
        return tools.stream()
                .map(tool -> isDeclared(tool) ? tool : asPreCommitPinsIt(tool))
                .toList();
    }

    private boolean isDeclared(String distribution) {
        return project.requirements().names().contains(distribution);
    }

    /**
     * The tool with the version that pre-commit pins, since a newer linter has rules that the project has not adopted.
     */
    private String asPreCommitPinsIt(String tool) {
        var pin = Pattern.compile(
                        "/(?:mirrors-)?" + tool + "(?:-pre-commit)?['\"]?\\s+rev:.*?\\bv?(\\d+\\.\\d+(?:\\.\\d+)?)")
                .matcher(project.files().text(".pre-commit-config.yaml"));
        return pin.find() ? tool + "==" + pin.group(1) : tool;
    }

    Missing missing(String distribution) {
        return lacking(
                "%s is not installed for %s"
                        .formatted(distribution, project.interpreter().program()),
                distribution);
    }

    /**
     * @param distribution what to suggest installing if the project declares nothing to install
     */
    Missing lacking(String reason, String distribution) {
        var commands = commands();
        if (commands.isEmpty()) commands = pip(List.of(distribution));
        var program = commands.get(0).words().get(0);
        var run = "run `%s`, or verify with --install"
                .formatted(commands.stream().map(Command::display).collect(Collectors.joining(" && ")));
        return project.manager() != EnvironmentManager.PIP
                        && project.context().environment().find(program).isEmpty()
                ? Missing.toolchain(reason, "install %1$s (`pipx install %1$s`), then %2$s".formatted(program, run))
                : Missing.dependency(reason, run);
    }

    /** The pip commands. They create a virtual environment if needed, and never install into the system's Python. */
    private List<Command> pip(List<String> wanted) {
        if (wanted.isEmpty()) return List.of();
        var context = project.context();
        var home = project.interpreter().home();
        if (home == null) {
            var created = Interpreter.in(project.directory().resolve(".venv"), project.directory());
            return List.of(
                    createVenv(),
                    context.command(created.program(), "-m", "pip", "install").plus(wanted));
        }
        var install = project.python("-m", "pip", "install").plus(wanted);
        if (project.script("pip").filter(path -> !path.equals("pip")).isPresent()) return List.of(install);
        return context.environment().find("uv").isPresent()
                ? List.of(context.command(
                                "uv",
                                "pip",
                                "install",
                                "--python",
                                project.interpreter().program())
                        .plus(wanted))
                : List.of(project.python("-m", "ensurepip", "--default-pip"), install);
    }

    private List<String> everything() {
        var wanted = new ArrayList<>(options(
                "-r",
                Requirements.files(project.directory()).stream()
                        .map(file -> PathNames.relative(project.directory(), file))
                        .filter(path -> REQUIREMENTS_FILE.matcher(path).matches())
                        .toList()));
        if (isDistribution())
            wanted.addAll(List.of("-e", extras().isEmpty() ? "." : ".[" + String.join(",", extras()) + "]"));
        else wanted.addAll(project.pyproject().strings("/project/dependencies"));
        // pip reads dependency groups only since 25.1.
        forChecks("/dependency-groups")
                .forEach(group -> wanted.addAll(project.pyproject().strings("/dependency-groups/" + group)));
        Stream.concat(toxDependencies(), tools().stream())
                .distinct()
                .filter(requirement -> !wanted.contains(requirement))
                .forEach(wanted::add);
        return wanted;
    }

    /**
     * The dependencies in {@code tox.ini}. A type check often needs optional libraries that only its tox environment
     * lists.
     */
    private Stream<String> toxDependencies() {
        return project.ini("tox.ini").entries().stream()
                .filter(entry -> entry.key().equals("deps") && entry.section().matches("testenv(:" + FOR_CHECKS + ")?"))
                .flatMap(entry -> entry.value().lines())
                .map(String::strip)
                .filter(line -> line.matches("\\w[\\w.,<>=!~\\[\\] -]*"));
    }

    /**
     * Whether the project can be installed as a package. Many applications have a {@code [project]} table but cannot be
     * built.
     */
    private boolean isDistribution() {
        return project.context().has("setup.py")
                || project.pyproject().has("/build-system")
                || (project.pyproject().has("/project")
                        && (!project.sourceRoots().isEmpty() || !extras().isEmpty()));
    }

    private List<String> extras() {
        var inSetupCfg = project.ini("setup.cfg").entries().stream()
                .filter(entry -> entry.section().equals("options.extras_require"))
                .map(IniFile.Entry::key);
        var inSetupScript = Pattern.compile("['\"]" + FOR_CHECKS + "['\"]\\s*:\\s*\\[")
                .matcher(project.files().text("setup.py"))
                .results()
                .map(match -> match.group(1));
        return Stream.of(project.pyproject().keys("/project/optional-dependencies").stream(), inSetupCfg, inSetupScript)
                .flatMap(names -> names)
                .filter(name -> name.matches(FOR_CHECKS))
                .distinct()
                .toList();
    }

    private List<String> forChecks(String table) {
        return project.pyproject().keys(table).stream()
                .filter(name -> name.matches(FOR_CHECKS))
                .toList();
    }

    private static List<String> options(String option, List<String> values) {
        return values.stream().flatMap(value -> Stream.of(option, value)).toList();
    }
}
