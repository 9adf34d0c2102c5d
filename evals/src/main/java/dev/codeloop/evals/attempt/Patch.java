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

/** All that is carried from the agent's workspace to the one that is checked. */
public record Patch(List<String> deleted, List<Entry> written) {
    /** @param link where it leads, if it is one; otherwise its content is in {@code files/}, under its position */
    public record Entry(
            String path, boolean executable, @Nullable String link) {}

    static final int MOST_FILES = 20_000;
    static final long MOST_BYTES = 256L << 20;

    /** Empty if it is past the limits. A link that leaves the workspace is dropped, since what it leads to is no part of the work. */
    static Optional<Patch> take(Path workspace, List<Change> changes, Folder evidence) {
        var paths = changes.stream()
                .flatMap(Change::paths)
                .filter(Trees::isContent)
                .distinct()
                .sorted()
                .toList();
        var present = paths.stream().filter(path -> isOwnFile(workspace, path)).toList();
        if (paths.size() > MOST_FILES
                || present.stream()
                                .mapToLong(
                                        path -> workspace.resolve(path).toFile().length())
                                .sum()
                        > MOST_BYTES) return Optional.empty();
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

    /** Whether the path leads to a readable file or a folder's link that lies in the workspace. */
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
