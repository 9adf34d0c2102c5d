package dev.codeloop.shared.stacks.node;

import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.BuildFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** The members of an npm, Yarn or pnpm workspace. */
final class NodeWorkspace {
    private static final String PNPM_FILE = "pnpm-workspace.yaml";

    private NodeWorkspace() {}

    static boolean includes(Path workspace, Path member) {
        return matches(patterns(PackageJson.peek(workspace)), PathNames.relative(workspace, member));
    }

    /** The members, each after those that it depends on. */
    static List<PackageJson> members(Path root, PackageJson top) {
        var patterns = patterns(top);
        var members = patterns.stream()
                .filter(pattern -> !pattern.startsWith("!"))
                .flatMap(pattern -> Glob.of(pattern + "/" + PackageJson.FILE).filesUnder(top.directory()).stream())
                .map(file -> Objects.requireNonNull(file.getParent()))
                .filter(folder -> !folder.equals(top.directory())
                        && matches(patterns, PathNames.relative(top.directory(), folder)))
                .distinct()
                .map(folder -> PackageJson.read(root, folder))
                .toList();
        var ordered = new ArrayList<PackageJson>();
        var visited = new HashSet<Path>();
        members.forEach(member -> visit(member, members, visited, ordered));
        return ordered;
    }

    private static void visit(
            PackageJson member, List<PackageJson> members, Set<Path> visited, List<PackageJson> ordered) {
        if (!visited.add(member.directory())) return;
        var needed = member.dependencies();
        members.stream()
                .filter(other -> needed.contains(other.name()))
                .forEach(other -> visit(other, members, visited, ordered));
        ordered.add(member);
    }

    private static boolean matches(List<String> patterns, String path) {
        return patterns.stream().anyMatch(pattern -> Glob.of(pattern).matches(path))
                && patterns.stream()
                        .filter(pattern -> pattern.startsWith("!"))
                        .map(pattern -> Glob.of(pattern.substring(1)))
                        .noneMatch(glob -> glob.matches(path) || glob.matches(path + "/"));
    }

    private static List<String> patterns(PackageJson top) {
        var declared = top.json().path("workspaces");
        var listed = pnpmPackages(top.directory()).orElse(declared.isObject() ? declared.path("packages") : declared);
        return listed.valueStream()
                .filter(JsonNode::isString)
                .map(pattern -> pattern.asString().replaceFirst("/+$", ""))
                .filter(pattern -> !pattern.isEmpty())
                .toList();
    }

    private static Optional<JsonNode> pnpmPackages(Path directory) {
        try {
            return BuildFiles.read(directory.resolve(PNPM_FILE))
                    .map(text -> new tools.jackson.dataformat.yaml.YAMLMapper()
                            .readTree(text)
                            .path("packages"));
        } catch (JacksonException e) {
            int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNr());
            throw new Problem(
                    Problem.Code.BAD_CONFIG,
                    PNPM_FILE + ":" + line + ": not valid YAML: " + JsonInput.syntaxError(e),
                    "check the indentation and the quotes at or just before that place");
        }
    }
}
