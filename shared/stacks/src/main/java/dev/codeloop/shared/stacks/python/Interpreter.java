package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.PlanContext;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Python that runs a project's checks. It is started directly, never through {@code uv run} or {@code poetry run},
 * which would create or sync an environment.
 *
 * @param program as typed in the project's folder
 * @param home the virtual or conda environment; null for a Python on {@code PATH}
 */
record Interpreter(String program, @Nullable Path home) {
    static final String GET_PYTHON = "install Python 3.8 or later, and put python3 on PATH";
    private static final List<String> FOLDERS = List.of(".venv", "venv", "env", ".env");

    static Interpreter locate(PlanContext context, EnvironmentManager manager) {
        var environment = context.environment();
        var configured =
                environment.get("UV_PROJECT_ENVIRONMENT").filter(path -> manager == EnvironmentManager.UV).stream();
        var names = Stream.concat(configured, FOLDERS.stream()).toList();
        return EnvironmentManager.folders(context)
                .flatMap(folder -> names.stream().map(folder::resolve))
                .filter(home -> Files.isRegularFile(home.resolve("pyvenv.cfg")))
                .findFirst()
                .or(() -> environment.get("VIRTUAL_ENV").map(Path::of).filter(Files::isDirectory))
                .or(() -> manager == EnvironmentManager.POETRY ? poetryEnvironment(context) : Optional.empty())
                .or(() -> environment
                        .get("CONDA_PREFIX")
                        .filter(home -> !environment
                                .get("CONDA_DEFAULT_ENV")
                                .orElse("base")
                                .equals("base"))
                        .map(Path::of))
                .map(home -> in(home, context.directory()))
                .orElseGet(() -> onPath(environment));
    }

    static Interpreter in(Path home, Path directory) {
        boolean atTop = Environment.WINDOWS && Files.exists(home.resolve("conda-meta"));
        var program = (atTop ? home : scripts(home)).resolve("python");
        return new Interpreter(PathNames.relative(directory, program).replace('/', File.separatorChar), home);
    }

    static Interpreter onPath(Environment environment) {
        // On Windows, python3 is usually a stub that opens the app store.
        var names = Environment.WINDOWS ? List.of("python", "py", "python3") : List.of("python3", "python");
        return new Interpreter(
                names.stream()
                        .filter(name -> environment.find(name).isPresent())
                        .findFirst()
                        .orElse(names.get(0)),
                null);
    }

    private static Optional<Path> poetryEnvironment(PlanContext context) {
        var answer =
                context.processes().capture(context.command("poetry", "env", "info", "--path", "--no-interaction"));
        if (!answer.exit().succeeded()) return Optional.empty();
        return answer.output()
                .lines()
                .map(File::new)
                .filter(home -> new File(home, "pyvenv.cfg").isFile() && home.isAbsolute())
                .map(File::toPath)
                .findFirst();
    }

    private static Path scripts(Path home) {
        return home.resolve(Environment.WINDOWS ? "Scripts" : "bin");
    }

    /**
     * Sets the variables that the environment's {@code activate} would, so that tests find the project's own scripts.
     */
    Command activating(Command command, Environment environment) {
        if (home == null) return command;
        var searching = command.with("PATH", environment.pathStartingWith(scripts(home)));
        return Files.exists(home.resolve("pyvenv.cfg")) ? searching.with("VIRTUAL_ENV", home.toString()) : searching;
    }

    /** A program of the environment, as typed in {@code directory}, or else one on {@code PATH}. */
    Optional<String> script(String name, Path directory, Environment environment) {
        return Optional.ofNullable(home)
                .flatMap(folder -> environment.executable(scripts(folder).resolve(name)))
                .map(file -> PathNames.relative(directory, file))
                .or(() -> environment.find(name).map(file -> name));
    }
}
