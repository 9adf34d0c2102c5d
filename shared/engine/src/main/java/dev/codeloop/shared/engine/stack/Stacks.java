package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.base.git.TreeRules;
import dev.codeloop.shared.engine.ecosystem.StackFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The stacks on the class path. Each is one line of the service file for {@link Stack}, and their steps are planned in
 * that order.
 */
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
    public static final TreeRules TREE_RULES = treeRules();

    private Stacks() {}

    private static TreeRules treeRules() {
        var outputs = new ArrayList<>(List.of(TreeRules.Output.anywhere(".DS_Store")));
        var countedWhenIgnored = new ArrayList<>(List.of(Config.PATH, Config.PLUGINS_PATH));
        var markers = new ArrayList<String>();
        for (var stack : ALL) {
            var files = stack.files();
            outputs.addAll(files.outputs());
            markers.addAll(files.environmentMarkers());
            for (var file : files.named()) {
                if (file.has(StackFile.Trait.MAY_BE_IGNORED)) continue;
                countedWhenIgnored.add(
                        file.has(StackFile.Trait.FOUND_IN_IGNORED_FOLDERS) ? "**/" + file.glob() : file.glob());
            }
        }
        return new TreeRules(outputs, countedWhenIgnored, markers);
    }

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

    /**
     * The stacks detected in the directory, without those that {@linkplain Stack#yieldsTo yield to} another of them.
     */
    public static List<Stack> in(Path directory) {
        var found = ALL.stream().filter(stack -> stack.detects(directory)).toList();
        return found.stream()
                .filter(stack -> found.stream().noneMatch(stack::yieldsTo))
                .toList();
    }

    public static Optional<Stack> named(String name) {
        return ALL.stream().filter(stack -> stack.name().equals(name)).findFirst();
    }

    /** Calls the function on every stack, and concatenates the results in the stacks' order. */
    public static <T> List<T> collect(Function<Stack, List<T>> question) {
        var answers = new ArrayList<T>();
        for (var stack : ALL) answers.addAll(question.apply(stack));
        return answers;
    }

    /** Whether a command line calls a program of any stack except the named one. */
    public static boolean callsAnother(String name, String commandLine) {
        return ALL.stream().anyMatch(stack -> !stack.name().equals(name) && calls(stack, commandLine));
    }

    /** Whether a command line calls one of the stack's programs. */
    public static boolean calls(Stack stack, String commandLine) {
        var programs = stack.knownTools().programs();
        return !programs.isEmpty()
                && Pattern.compile("(?<![\\w-])(" + String.join("|", programs) + ")(\\.(cmd|bat|exe))?(?![\\w./-])")
                        .matcher(commandLine)
                        .find();
    }
}
