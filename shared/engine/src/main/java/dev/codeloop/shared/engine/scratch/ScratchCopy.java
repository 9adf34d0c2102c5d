package dev.codeloop.shared.engine.scratch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.codeloop.shared.base.git.GitRepository;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.CopySetup;
import dev.codeloop.shared.engine.stack.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@link TreeOverlay} on disk, with the variables under which it runs its own code. */
final class ScratchCopy implements CopySetup {
    private final Path original;
    private final Path root;
    private final Path cache;
    private final boolean lints;
    private Environment environment;

    private ScratchCopy(Path original, Path root, Path cache, Environment environment, boolean lints) {
        this.original = original;
        this.root = root;
        this.cache = cache;
        this.environment = environment;
        this.lints = lints;
    }

    /** The copy lies as deep in its folder as the project does in its repository, and has the same name. */
    static ScratchCopy make(Path folder, TreeOverlay tree, Path cache, Environment environment, boolean lints) {
        var original = tree.changes().root();
        var top = GitRepository.workTreeAround(original).orElse(original);
        var topCopy = folder.resolve("tree")
                .resolve(top.getNameCount() == 0 ? "project" : top.getFileName().toString());
        var root = topCopy.resolve(top.relativize(original)).normalize();
        try {
            Files.createDirectories(root);
            // Sources are written last, so that every build tool takes them for newer than what was made from them.
            new ScratchDependencies(top, topCopy, tree.changes()).furnish(environment);
            for (var path : tree.files().keySet()) write(tree, path, original, root);
        } catch (IOException e) {
            throw Problem.io("copy the project to", root, e);
        }
        return new ScratchCopy(original, root, cache, redirected(environment, original, root), lints);
    }

    private static void write(TreeOverlay tree, String path, Path original, Path root) throws IOException {
        var source = original.resolve(path);
        var target = root.resolve(path);
        var folder = Files.createDirectories(requireNonNull(target.getParent()));
        if (!folder.toRealPath().startsWith(root))
            throw new IOException(path + " lies behind a link that leaves the copy");
        Files.deleteIfExists(target);
        var substitute = tree.substitute(path).orElse(null);
        if (substitute instanceof TreeOverlay.Substitute.Text written) {
            Files.write(target, written.text().getBytes(UTF_8));
            if (tree.isExecutable(path)) target.toFile().setExecutable(true);
        } else if (substitute != null) {
            tree.changes().base().checkOut(path, target);
        } else if (Files.isSymbolicLink(source)) {
            var leadsTo = source.resolveSibling(Files.readSymbolicLink(source)).normalize();
            ScratchDependencies.link(
                    target, leadsTo.startsWith(original) ? root.resolve(original.relativize(leadsTo)) : leadsTo);
        } else if (Files.isReadable(source)) {
            Files.copy(source, target);
        }
    }

    /** Search paths that name the project must name the copy, and git's variables must not lead to the user's index. */
    private static Environment redirected(Environment environment, Path original, Path root) {
        var variables = new HashMap<>(environment.variables());
        variables.keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
        var project = Pattern.compile(Pattern.quote(original.toString()) + "(?=$|[/\\\\:;])");
        for (var name : pathVariables()) {
            variables.computeIfPresent(
                    name, (key, value) -> project.matcher(value).replaceAll(Matcher.quoteReplacement(root.toString())));
        }
        return Environment.of(variables);
    }

    Path root() {
        return root;
    }

    Environment environment() {
        return environment;
    }

    @Override
    public Path inCopy(Path path) {
        return root.resolve(original.relativize(path));
    }

    @Override
    public Path cache() {
        return cache;
    }

    @Override
    public boolean lints() {
        return lints;
    }

    @Override
    public void link(Path inCopy, Path target) {
        try {
            if (!Files.exists(inCopy, LinkOption.NOFOLLOW_LINKS)) ScratchDependencies.link(inCopy, target);
        } catch (IOException e) {
            throw Problem.io("link", inCopy, e);
        }
    }

    @Override
    public void set(String variable, String value) {
        environment = environment.with(Map.of(variable, value));
    }

    @Override
    public void prepend(String variable, String value, String separator) {
        set(
                variable,
                value
                        + environment
                                .get(variable)
                                .map(present -> separator + present)
                                .orElse(""));
    }

    private static Set<String> pathVariables() {
        var names = new HashSet<>(Stacks.collect(stack -> stack.outsideFiles().searchPathVariables()));
        names.addAll(Stacks.collect(stack -> stack.outsideFiles().buildFileVariables()));
        return names;
    }
}
