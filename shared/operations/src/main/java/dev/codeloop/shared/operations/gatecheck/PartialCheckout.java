package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A checkout may leave out tests and submodules that the change does not touch, but not the change, nor what says how to check it. */
final class PartialCheckout {
    /** These sections are read from the base, or have no bearing on a run. */
    private static final Set<String> NOT_NEEDED_FOR_A_RUN = Set.of("gate_check", "retention", "$schema");

    private PartialCheckout() {}

    /** @throws Problem with the code {@code UNREADABLE_BASE}, naming what to check out */
    static void requireEnough(ChangeSet changes) {
        var moved = changes.submodulesMovedUnseen();
        if (!moved.isEmpty())
            throw new Problem(
                    Problem.Code.UNREADABLE_BASE,
                    "the change moves the submodule " + Texts.some(moved, 3) + ", which is not checked out",
                    "run `git submodule update --init --recursive " + ShellWords.join(moved) + "`");
        var changed = changes.changedOutsideCheckout().stream()
                .filter(path -> SourceFiles.isSourceOrScript(path) || SourceFiles.isInTestFolder(path))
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
                .filter(SourceFiles::isTest)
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
