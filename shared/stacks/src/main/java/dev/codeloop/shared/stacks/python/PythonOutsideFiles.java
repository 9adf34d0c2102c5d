package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import dev.codeloop.shared.engine.ecosystem.OutsideFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Python's installed packages, and the caches of its tools. */
final class PythonOutsideFiles implements OutsideFiles {
    private static final List<String> PREFIXES_AT_HOME = List.of(
            ".local",
            ".pyenv/versions/*",
            ".virtualenvs/*",
            ".local/share/virtualenvs/*",
            ".cache/pypoetry/virtualenvs/*",
            "Library/Caches/pypoetry/virtualenvs/*",
            ".asdf/installs/python/*",
            ".local/share/mise/installs/python/*");

    private static final Pattern ABSOLUTE = Pattern.compile("(?m)(?:^|['\"])((?:/|[A-Za-z]:\\\\)[^'\"\\r\\n]+)");

    @Override
    public List<String> packageFolders() {
        return List.of("site-packages");
    }

    @Override
    public List<String> caches() {
        return List.of(
                "*.pyc",
                "__pycache__",
                ".pytest_cache",
                ".mypy_cache",
                ".ruff_cache",
                ".hypothesis",
                ".tox",
                ".nox",
                ".coverage",
                "htmlcov");
    }

    @Override
    public List<String> rebuiltFolders() {
        return List.of("__pycache__", ".pytest_cache", ".mypy_cache", ".ruff_cache");
    }

    @Override
    public List<String> installedOutputs() {
        return List.of("*.egg-info");
    }

    @Override
    public Stream<Path> toolPaths(MachinePaths machine) {
        return Stream.concat(sitePackages(machine), machine.atHome(".pyenv/version"));
    }

    @Override
    public Stream<Path> linkedSources(MachinePaths machine) {
        return sitePackages(machine)
                .flatMap(folder -> MachinePaths.matching(folder, "*"))
                .flatMap(file -> sourcesLinkedBy(file).stream());
    }

    /** The source folders that an editable install's file in {@code site-packages} points to. */
    @Override
    public List<Path> sourcesLinkedBy(Path file) {
        var name = String.valueOf(file.getFileName());
        if (!name.endsWith(".pth")
                && !name.endsWith(".egg-link")
                && !(name.startsWith("__editable__") && name.endsWith(".py"))) return List.of();
        return ABSOLUTE.matcher(TextFiles.peek(file).orElse(""))
                .results()
                .flatMap(found -> MachinePaths.absolute(found.group(1)))
                .filter(path -> path.getNameCount() > 1)
                .toList();
    }

    @Override
    public List<String> searchPathVariables() {
        return List.of("PYTHONPATH");
    }

    private static Stream<Path> sitePackages(MachinePaths machine) {
        var prefixes = Stream.of(
                machine.listedIn("PATH").flatMap(folder -> Stream.of(folder, folder.resolve(".."))),
                Stream.of("VIRTUAL_ENV", "CONDA_PREFIX").flatMap(machine::listedIn),
                PREFIXES_AT_HOME.stream().flatMap(machine::atHome));
        return prefixes.flatMap(Function.identity())
                .map(Path::normalize)
                .distinct()
                .flatMap(prefix -> Stream.of(
                                "lib/python*/site-packages", "lib/python*/dist-packages", "Lib/site-packages")
                        .flatMap(pattern -> MachinePaths.matching(prefix, pattern)));
    }
}
