package dev.codeloop.shared.operations.gatecheck;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.checklist.Checklist;
import dev.codeloop.shared.engine.gate.Policy;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The acceptance checklists of one gate check: the policy's, and those that the caller names.
 *
 * @param paths each checklist's path in the base and in the working tree, which differ after a rename
 */
record Checklists(List<String> paths, List<Checklist.Item> items) {
    /** @throws Problem if a checklist is missing, has no item, or has a malformed proof */
    static Checklists read(GateCheck.Request request, Policy policy, Project project, List<ChangeSet> changes) {
        var paths = new ArrayList<String>();
        var items = new LinkedHashSet<Checklist.Item>();
        BiConsumer<String, BiFunction<String, String, Checklist>> take = (named, parser) -> {
            var old = PathNames.fromTool(project.root(), project.root(), named);
            var path = changes.stream()
                    .findFirst()
                    .map(change -> change.newPath(old))
                    .orElse(old);
            var found = parser.apply(path, text(path, project, changes)).items();
            if (found.isEmpty()) {
                throw new Problem(
                        Problem.Code.BAD_CONFIG,
                        path + ":1: there is no checklist item",
                        "write each as a list item with a box and a proof: - [ ] Totals include tax (test: `adds_tax`)");
            }
            paths.addAll(List.of(old, path));
            items.addAll(found);
        };
        Stream.concat(policy.checklists().stream(), Stream.ofNullable(request.acceptancePath()))
                .forEach(path -> take.accept(path, Checklist::parse));
        Stream.ofNullable(request.specPath()).forEach(path -> take.accept(path, Checklist::ofSpec));
        return new Checklists(paths, List.copyOf(items));
    }

    /** Falls back to the base's text, so that deleting a checklist does not remove its requirements. */
    private static String text(String path, Project project, List<ChangeSet> changes) {
        try {
            return project.settingsText(path)
                    .or(() -> changes.stream()
                            .flatMap(change -> change.base().text(path).stream())
                            .findFirst())
                    .orElseThrow(() -> missing(path));
        } catch (InvalidPathException e) {
            throw missing(path);
        }
    }

    private static Problem missing(String path) {
        return new Problem(
                Problem.Code.BAD_USAGE,
                "there is no checklist '%s'".formatted(Texts.clip(Texts.plain(path), 200)),
                "name a Markdown file by its path from the project's root, here and in gate_check.acceptance");
    }
}
