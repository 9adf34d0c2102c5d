package dev.codeloop.shared.engine.workspace;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.ecosystem.MachinePaths;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The current state of what the tree's hash leaves out: ignored files, installed dependencies, paths outside the
 * project that it refers to, and the machine's tools. Only the tools depend on the caller's environment.
 */
final class OutsideInputs {
    private final Environment environment;
    private final InputWalk walk;
    private final SortedMap<String, InputWalk.Seen> inputs;
    private final List<String> notRead;
    private final String stamps;
    private final Optional<String> unstableDependency;
    private @Nullable String machine;

    /** @param checksBegan when the checks began */
    OutsideInputs(
            Path root,
            TreeSnapshot tree,
            Environment environment,
            Predicate<String> declaredOutputs,
            Instant checksBegan) {
        this.environment = environment;
        var references = new ExternalReferences(root, tree);
        unstableDependency = references.unstableDependency();
        walk = new InputWalk(root, tree, declaredOutputs, checksBegan);
        walk.walkProject();
        walk.walk(references.outside(), InputKind.INPUT);
        walk.walk(references.repository(environment), InputKind.NEIGHBOUR);
        walk.walkAbove();
        inputs = walk.finishInputs();
        notRead = walk.notRead();
        stamps = walk.finishDigest();
    }

    /** The inputs: the files whose change makes evidence stale. */
    SortedMap<String, InputWalk.Seen> inputs() {
        return inputs;
    }

    List<String> notRead() {
        return notRead;
    }

    /** A digest of every file's stamp, whether it is an input or not. */
    String stamps() {
        return stamps;
    }

    /** A digest of the tools that the environment variables point to. */
    synchronized String machine() {
        if (machine == null) {
            var tools = new InstalledTools(new MachinePaths(environment));
            tools.watchedPaths().forEach(walk::noteToolFile);
            walk.walk(tools.sourceFolders(), InputKind.CACHE);
            machine = walk.finishDigest();
        }
        return machine;
    }

    /** The reason, if the digests may miss a change that affects a result. */
    synchronized Optional<String> reasonIncomplete() {
        machine();
        if (walk.isTooLarge())
            return Optional.of("there are more than " + InputWalk.MOST_ENTRIES + " files in and around the project");
        return unstableDependency.or(
                () -> walk.notRead().stream().findFirst().map(folder -> "a name in " + folder + " is not valid text"));
    }

    /** The files that changed while the checks ran, and that no stack lists as output. */
    synchronized List<String> changedDuringChecks() {
        machine();
        return walk.changedDuringChecks();
    }
}
