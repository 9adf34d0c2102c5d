package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The stacks on the class path. Each is one line of the service file for {@link Stack}, whose order is that of their steps. */
public final class Stacks {
    private static final List<Stack> ALL = load();

    public static final Project.Layout LAYOUT = new Project.Layout() {
        @Override
        public boolean hasBuildFile(Path directory) {
            return ALL.stream().anyMatch(stack -> stack.detects(directory));
        }

        @Override
        public boolean includes(Path workspace, Path member) {
            // A Makefile in a folder of another build is a part of that build.
            return in(member).stream().allMatch(Stack::isLastResort)
                    ? hasBuildFile(workspace)
                    : ALL.stream().anyMatch(stack -> stack.detects(workspace) && stack.includes(workspace, member));
        }
    };

    /** The rules of all stacks, so that a tree's hash does not depend on what was detected in it. */
    public static final TreeRules TREE_RULES = TreeRules.union(Stream.concat(
                    Stream.of(new TreeRules(
                            List.of(TreeRules.Output.anywhere(".DS_Store")),
                            List.of(Config.PATH, Config.PLUGINS_PATH))),
                    ALL.stream().map(Stack::treeRules))
            .toList());

    private Stacks() {}

    private static List<Stack> load() {
        var found = ServiceLoader.load(Stack.class, Stack.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        if (found.isEmpty()) throw new IllegalStateException("no stack is on the class path");
        return found;
    }

    public static List<Stack> all() {
        return ALL;
    }

    public static List<String> names() {
        return ALL.stream().map(Stack::name).toList();
    }

    /** The stacks that build what the directory holds, each part once. */
    public static List<Stack> in(Path directory) {
        var found = ALL.stream().filter(stack -> stack.detects(directory)).toList();
        return found.stream()
                .filter(stack -> found.stream().noneMatch(stack::yieldsTo))
                .toList();
    }

    public static Optional<Stack> named(String name) {
        return ALL.stream().filter(stack -> stack.name().equals(name)).findFirst();
    }
}
