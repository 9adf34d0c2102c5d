package dev.codeloop.shared.stacks.node;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.engine.stack.Execution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The commands that rerun single tests, from what the runners recorded. */
final class Reruns implements Execution.Rerun {
    /** Programs that pass further arguments to the runner. Node is not one, since it accepts no flag after a file. */
    private static final Set<String> TAKE_ARGUMENTS = Set.of(
            "jest",
            "vitest",
            "playwright",
            "mocha",
            "_mocha",
            "ts-mocha",
            "react-scripts",
            "craco",
            "jest.js",
            "mocha.js");

    private final Path directory;
    private final PackageManager manager;
    private final Map<TestCase, Journal.Selection> selections = new ConcurrentHashMap<>();

    Reruns(Path directory, PackageManager manager) {
        this.directory = directory;
        this.manager = manager;
    }

    void learn(Journal journal) {
        selections.putAll(journal.selections());
    }

    @Override
    public List<String> words(TestCase test) {
        var selection = selections.get(test);
        if (selection == null) return List.of();
        var launch = selection.launch();
        var folder = PathNames.relative(directory, launch.directory());
        // Prefer the script, since it sets its own variables and runs its wrappers and build.
        if (PackageJson.peek(launch.directory())
                .script(launch.script())
                .filter(Reruns::endsInRunner)
                .isPresent()) return manager.runWith(folder, launch.script(), selection.select());
        return direct(selection, folder);
    }

    private static boolean endsInRunner(Script script) {
        var commands = script.commands();
        return !commands.isEmpty()
                && !script.watches()
                && commands.get(commands.size() - 1).stream()
                        .map(PathNames::fileName)
                        .anyMatch(TAKE_ARGUMENTS::contains);
    }

    private List<String> direct(Journal.Selection selection, String folder) {
        var launch = selection.launch();
        if (launch.args().isEmpty() && !launch.runner().equals("node")) return List.of();
        var words = new ArrayList<String>();
        if (!launch.variables().isEmpty()) words.add("env");
        words.addAll(launch.variables());
        if (manager == PackageManager.YARN_BERRY) words.add("yarn");
        words.add("node");
        words.addAll(launch.args());
        words.addAll(selection.select());
        if (Environment.WINDOWS && (!folder.isEmpty() || !launch.variables().isEmpty())) return List.of();
        return folder.isEmpty()
                ? words
                : List.of("sh", "-c", "cd " + ShellWords.quote(folder) + " && " + ShellWords.join(words));
    }
}
