package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks that a sparse checkout has enough files to judge a change. It may leave out tests and submodules that the
 * change does not touch, but not changed files, nor the configuration that says what to run.
 */
final class PartialCheckout {
    /** Keys of the configuration that are read from the base, or that do not affect a run. */
    private static final Set<String> NOT_NEEDED_FOR_A_RUN = Set.of("gate_check", "retention", "$schema");

    private PartialCheckout() {}

    /** @throws Problem with the code {@code UNREADABLE_BASE}, naming what to check out */
    static void requireEnough(ChangeSet changes) {
        var moved = changes.changedSubmodulesNotCheckedOut();
        if (!moved.isEmpty())
            throw new Problem(
                    Problem.Code.UNREADABLE_BASE,
                    "the change moves the submodule " + Texts.some(moved, 3) + ", which is not checked out",
                    "run `git submodule update --init --recursive " + ShellWords.join(moved) + "`");
        var changed = changes.changedOutsideCheckout().stream()
                .filter(path ->
                        FileRoles.isSourceOrScript(path) || FileRoles.of(path).isTestCode())
                .toList();
        if (!changed.isEmpty()) throw leftOut(changed, "which the change touches");
        var settings = Stream.of(Config.PATH, PluginsFile.PATH)
                .filter(changes.tree()::isLeftOut)
                .filter(path -> changes.changedOutsideCheckout().contains(path)
                        || !NOT_NEEDED_FOR_A_RUN.containsAll(
                                Json.treeOrMissing(changes.base().text(path).orElse(""))
                                        .propertyNames()))
                .toList();
        if (!settings.isEmpty()) throw leftOut(settings, "which says what to run");
    }

    static int testFilesLeftOut(TreeSnapshot tree) {
        return (int) tree.notCheckedOut().keySet().stream()
                .filter(tree::isLeftOut)
                .filter(FileRoles::isNamedTest)
                .count();
    }

    private static Problem leftOut(List<String> paths, String why) {
        var folders = paths.stream().map(PathNames::parent).distinct().limit(10).toList();
        return new Problem(
                Problem.Code.UNREADABLE_BASE,
                "this sparse checkout leaves out " + Texts.some(paths, 3) + ", " + why,
                "run `git sparse-checkout " + (folders.contains("") ? "disable" : "add " + ShellWords.join(folders))
                        + "`");
    }
}
