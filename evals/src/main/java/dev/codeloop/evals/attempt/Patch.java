package dev.codeloop.evals.attempt;

import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The agent's changes, which are all that is copied from its workspace to the one that is checked. */
public record Patch(List<String> deleted, List<Entry> written) {
    /** @param link a symbolic link's target; null for a file, whose content is stored as {@code files/INDEX} */
    public record Entry(
            String path, boolean executable, @Nullable String link) {}

    static final int MAX_FILES = 20_000;
    static final long MAX_BYTES = 256L << 20;

    /**
     * Stores the changed files. Empty if they exceed the limits. A link that points outside the workspace is dropped,
     * since its target is not part of the work.
     */
    static Optional<Patch> take(Path workspace, List<Change> changes, Folder evidence) {
        var paths = changes.stream()
                .flatMap(Change::paths)
                .filter(Trees::isContent)
                .distinct()
                .sorted()
                .toList();
        var present = paths.stream().filter(path -> isOwnFile(workspace, path)).toList();
        if (paths.size() > MAX_FILES
                || present.stream()
                                .mapToLong(
                                        path -> workspace.resolve(path).toFile().length())
                                .sum()
                        > MAX_BYTES) return Optional.empty();
        var written = new ArrayList<Entry>();
        for (var path : present) {
            var file = workspace.resolve(path);
            try {
                var link = Files.isSymbolicLink(file)
                        ? Trees.linkTarget(workspace, path).toString()
                        : null;
                if (link == null)
                    Files.write(
                            evidence.child("files").file(Integer.toString(written.size())), Files.readAllBytes(file));
                written.add(new Entry(path, link == null && !Environment.WINDOWS && Files.isExecutable(file), link));
            } catch (IOException e) {
                throw Problem.io("keep", file, e);
            }
        }
        var kept = Set.copyOf(present);
        return Optional.of(
                new Patch(paths.stream().filter(path -> !kept.contains(path)).toList(), written));
    }

    /** Whether the path is a readable file or link that resolves to a place inside the workspace. */
    static boolean isOwnFile(Path workspace, String path) {
        var file = workspace.resolve(path);
        return (Files.isRegularFile(file) || Files.isSymbolicLink(file))
                && Files.isReadable(file)
                && PathNames.real(file).startsWith(workspace);
    }

    void apply(Folder evidence, Path workspace) {
        try {
            if (!Stream.concat(deleted.stream(), written.stream().map(Entry::path))
                    .allMatch(Trees::isContent)) throw new IOException("it names a path outside the workspace");
            for (var path : deleted) Trees.clear(workspace, path);
            for (int index = 0; index < written.size(); index++) {
                var entry = written.get(index);
                var file = Trees.clear(workspace, entry.path);
                if (entry.link != null) {
                    Files.createSymbolicLink(file, Path.of(entry.link));
                } else {
                    Files.write(file, Files.readAllBytes(evidence.path().resolve("files/" + index)));
                    if (entry.executable) file.toFile().setExecutable(true);
                }
            }
        } catch (IOException e) {
            throw Problem.io("apply the changes in", evidence.path(), e);
        }
    }
}
