package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.engine.stack.PlanContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A Python project's files, settings and interpreter. */
record PythonProject(
        PlanContext context,
        PyProject pyproject,
        PythonFiles files,
        List<String> sourceRoots,
        Requirements requirements,
        EnvironmentManager manager,
        Interpreter interpreter) {

    /** @throws Problem if {@code pyproject.toml} is broken */
    static PythonProject read(PlanContext context) {
        var directory = context.directory();
        var pyproject = PyProject.read(context.root(), directory);
        var files = new PythonFiles(directory, pyproject);
        var manager = EnvironmentManager.of(context, pyproject);
        return new PythonProject(
                context,
                pyproject,
                files,
                files.sourceRoots(possibleSourceRoots(directory, pyproject)),
                Requirements.of(directory, pyproject),
                manager,
                Interpreter.locate(context, manager));
    }

    private static Stream<String> possibleSourceRoots(Path directory, PyProject pyproject) {
        var named = Stream.of(
                        "/tool/setuptools/package-dir/",
                        "/tool/setuptools/packages/find/where",
                        "/tool/maturin/python-source")
                .flatMap(pointer -> pyproject.strings(pointer).stream());
        var poetry = pyproject.toml().at("/tool/poetry/packages").findValuesAsString("from").stream();
        var setupCfg = IniFile.read(directory.resolve("setup.cfg")).value("options.packages.find", "where").stream();
        return Stream.of(named, poetry, setupCfg, Stream.of("src"))
                .flatMap(folders -> folders)
                .filter(folder -> folder.matches("[\\w./ -]+"));
    }

    Path directory() {
        return context.directory();
    }

    IniFile ini(String file) {
        return IniFile.read(directory().resolve(file));
    }

    List<String> modules() {
        return files.modules(sourceRoots);
    }

    Command python(String... arguments) {
        return context.command(interpreter.program()).plus(arguments);
    }

    Optional<String> script(String name) {
        return interpreter.script(name, directory(), context.environment());
    }

    /** A command for a person to paste, which runs Python with the source roots and {@code moreRoots} on its path. */
    List<String> pastableCommand(List<String> moreRoots, String... arguments) {
        var words = python(arguments).words();
        var roots = Stream.concat(moreRoots.stream(), sourceRoots.stream())
                .distinct()
                .toList();
        if (roots.isEmpty()) return words;
        var setting = "PYTHONPATH=" + String.join(File.pathSeparator, roots);
        return Environment.WINDOWS
                ? List.of("cmd", "/c", "set " + setting + "&& " + ShellWords.join(words))
                : Stream.concat(Stream.of("env", setting), words.stream()).toList();
    }
}
