package dev.codeloop.evals.workflow;

import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The folders that a workflow works in. Each is compared with its state when the workflow first saw it. */
final class Workspaces implements AutoCloseable {
    private final Invocation call;
    private final Map<Path, GateRunner> gateRunners = new LinkedHashMap<>();

    Workspaces(Invocation call) {
        this.call = call;
    }

    /** Fixes each workspace's base before any stage runs, so that one stage cannot move the base of another's gate. */
    void pinExisting(List<Stage> stages) {
        stages.stream().filter(stage -> Files.isDirectory(stage.workspace())).forEach(this::gateRunner);
    }

    Invocation callFor(Stage stage) {
        if (!Files.isDirectory(stage.workspace()))
            throw stage.place()
                    .mistake(
                            "the workspace " + stage.workspace() + " is not there",
                            "give it relative to this file, or make it in an earlier stage");
        return call.movedTo(stage.workspace());
    }

    GateRunner gateRunner(Stage stage) {
        return gateRunners.computeIfAbsent(stage.workspace(), root -> new GateRunner(callFor(stage), null));
    }

    /** Makes the changes' paths relative to the project's root, as in every result. */
    List<Change> fromProject(Path workspace, List<Change> changes) {
        UnaryOperator<String> moved = path -> PathNames.relative(call.project().root(), workspace.resolve(path));
        return changes.stream()
                .map(change -> new Change(
                        moved.apply(change.path()),
                        change.kind(),
                        Optional.ofNullable(change.oldPath()).map(moved).orElse(null),
                        change.diff()))
                .toList();
    }

    /** The changes in all workspaces. A file that is in two of them is listed once. */
    List<Change> changes(Map<String, String> secrets) {
        var byPath = new TreeMap<String, Change>();
        gateRunners.forEach((root, gateRunner) -> {
            if (Files.isDirectory(root))
                fromProject(root, gateRunner.start().changes(secrets))
                        .forEach(change -> byPath.putIfAbsent(change.path(), change));
        });
        return List.copyOf(byPath.values());
    }

    @Override
    public void close() {
        gateRunners.values().forEach(GateRunner::close);
    }
}
