package dev.codeloop.shared.stacks.python;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import java.util.List;
import java.util.Optional;

/**
 * Runs unittest's discovery from every folder that holds tests, since discovery does not enter a folder that is not a
 * package.
 */
record Unittest(PythonProject project) implements TestRunner {
    @Override
    public Optional<String> requirement() {
        return Optional.empty();
    }

    @Override
    public Command command() {
        var files = project.files();
        var roots = files.tests().stream()
                .map(files::importRoot)
                .distinct()
                .sorted()
                .map(root -> root.isEmpty() ? "." : root)
                .toList();
        var command =
                project.python("-m", "codeloop_unittest", "--roots").plus(roots).plus("--");
        var filter = project.context().testFilter();
        return filter == null ? command : command.plus("-k=" + filter);
    }

    @Override
    public List<String> rerun(TestCase test) {
        var place = test.location();
        if (place == null) return List.of();
        // The module's name is the end of its path, and what comes before is where it was imported from.
        var root = PathNames.fromTool(project.directory(), project.directory(), place.file())
                .replaceFirst("/__init__\\.py$", "");
        for (long parts = test.suite().chars().filter(c -> c == '.').count() + 1; parts > 0; parts--)
            root = PathNames.parent(root);
        var name = SUBTEST.matcher(test.name()).replaceFirst("");
        return project.pastableCommand(
                root.isEmpty() ? List.of() : List.of(root),
                "-m",
                "unittest",
                name.equals(test.suite()) ? name : test.suite() + "." + name);
    }
}
