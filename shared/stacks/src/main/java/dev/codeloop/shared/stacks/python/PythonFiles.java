package dev.codeloop.shared.stacks.python;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.engine.stack.SkippedFolders;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lists a project's Python files, and classifies them by path. Paths are relative to the project's folder. */
final class PythonFiles {
    private static final int DEPTH = 24;
    private static final Pattern TEST_NAME = Pattern.compile("test_.*\\.py|.*_test\\.py");
    private static final Pattern TEST_FOLDER = Pattern.compile("(^|/)(tests?|testing)/");
    private static final Pattern HIDDEN_OR_CACHE = Pattern.compile("\\..*|__pycache__");
    private static final Set<String> BUILD_FOLDERS = Set.of("build", "dist", "target", "artifacts");
    /** Examples, fixtures and templates: code that is not run, and may be invalid on purpose. */
    private static final Pattern SAMPLE_CODE = Pattern.compile(
            "^(docs?|examples?|samples?)/|(^|/)(_?vendor|third_party|fixtures|test_?data|templates?|[^/]*\\{\\{[^/]*)/");

    private static final Pattern IMPORTS_SRC = Pattern.compile("(?m)^\\s*(from|import) src\\b");

    private final Path directory;
    private final List<String> all;
    private final List<String> tests;
    private final List<String> own;

    PythonFiles(Path directory, PyProject pyproject) {
        this.directory = directory;
        this.all = list(directory, DEPTH).sorted().toList();
        var otherProjects = all.stream()
                .flatMap(path -> PathNames.withParents(PathNames.parent(path)))
                .distinct()
                .filter(folder -> isProject(folder) && !pyproject.hasWorkspaceMember(folder))
                .toList();
        this.own = all.stream()
                .filter(path -> !SAMPLE_CODE.matcher(path).find())
                .filter(path -> otherProjects.stream().noneMatch(folder -> path.startsWith(folder + "/")))
                .toList();
        this.tests = own.stream().filter(path -> isTest(directory, path)).toList();
    }

    static boolean holdsTests(Path directory, int depth) {
        return list(directory, depth)
                .anyMatch(path -> !SAMPLE_CODE.matcher(path).find() && isTest(directory, path));
    }

    /**
     * unittest runs any {@code test*.py}, but {@code test.py} is often just a script, so such a file must mention
     * {@code TestCase}.
     */
    private static boolean isTest(Path directory, String path) {
        var name = PathNames.fileName(path);
        return TEST_NAME.matcher(name).matches()
                || (name.startsWith("test")
                        && TextFiles.peek(directory.resolve(path))
                                .map(text -> text.contains("TestCase"))
                                .orElse(true));
    }

    private static Stream<String> list(Path directory, int depth) {
        var found = new ArrayList<String>();
        collect(directory, "", depth, found);
        return found.stream();
    }

    private static void collect(Path folder, String prefix, int depth, List<String> found) {
        try (var entries = Files.newDirectoryStream(folder)) {
            for (var entry : entries) {
                var name = entry.getFileName().toString();
                if (name.endsWith(".py") && Files.isRegularFile(entry)) found.add(prefix + name);
                else if (depth > 1
                        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                        && !isForeign(entry, prefix + name)) collect(entry, prefix + name + "/", depth - 1, found);
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Skip a folder that cannot be listed; Python cannot import from it either.
        }
    }

    private static boolean isForeign(Path folder, String path) {
        var name = PathNames.fileName(path);
        return HIDDEN_OR_CACHE.matcher(name).matches()
                || SkippedFolders.holdsInstalledPackages(name)
                || (BUILD_FOLDERS.contains(path) && !Files.exists(folder.resolve("__init__.py")))
                || Files.exists(folder.resolve("pyvenv.cfg"))
                || Files.exists(folder.resolve("conda-meta"));
    }

    private boolean isProject(String folder) {
        return !isPackage(folder)
                && !folder.matches("tests?")
                && Stream.of(PyProject.FILE, "setup.py")
                        .map(directory.resolve(folder)::resolve)
                        .anyMatch(Files::exists);
    }

    private boolean isPackage(String folder) {
        return Files.exists(directory.resolve(folder).resolve("__init__.py"));
    }

    List<String> all() {
        return all;
    }

    List<String> tests() {
        return tests;
    }

    boolean hasConftest() {
        return own.stream().anyMatch(path -> PathNames.fileName(path).equals("conftest.py"));
    }

    String text(String path) {
        return TextFiles.peek(directory.resolve(path)).orElse("");
    }

    /** The folder from which a file is imported: the nearest that is not a package. */
    String importRoot(String path) {
        var folder = PathNames.parent(path);
        while (!folder.isEmpty() && isPackage(folder)) folder = PathNames.parent(folder);
        return folder;
    }

    /**
     * The candidate folders that hold importable code. A {@code src} that tests import by name is a package, not a
     * source root.
     */
    List<String> sourceRoots(Stream<String> candidates) {
        return candidates
                .map(folder -> PathNames.relative(directory, directory.resolve(folder)))
                .distinct()
                .filter(folder -> own.stream().anyMatch(path -> path.startsWith(folder + "/")) && !isPackage(folder))
                .filter(folder -> !folder.equals("src")
                        || tests.stream()
                                .noneMatch(
                                        test -> IMPORTS_SRC.matcher(text(test)).find()))
                .toList();
    }

    /** The code under test: packages, modules at the top, and all that is in a source root. */
    List<String> modules(List<String> sourceRoots) {
        return own.stream()
                .filter(path -> !TEST_FOLDER.matcher(path).find())
                .filter(path -> !TEST_NAME.matcher(PathNames.fileName(path)).matches() && !path.endsWith("conftest.py"))
                .filter(path -> importRoot(path).isEmpty()
                        || sourceRoots.stream().anyMatch(root -> path.startsWith(root + "/")))
                .toList();
    }
}
