package dev.codeloop.shared.engine.change;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.run.ChangeKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.diff.SimilarityIndex;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectLoader;

/** Detects renames by pairing deleted files with added ones, using git's similarity score. */
record RenamedFiles(Path root, BaseTree base, TreeSnapshot tree) {
    private static final int MIN_SIMILARITY = 50;

    /** Beyond this many pairs, only files with the same content or the same name are compared. */
    private static final int PAIR_LIMIT = 40_000;

    private record Candidate(ChangedFile deleted, ChangedFile added, int similarity) {}

    List<ChangedFile> join(List<ChangedFile> files) {
        var deleted =
                files.stream().filter(file -> file.kind() == ChangeKind.DELETED).toList();
        var added =
                files.stream().filter(file -> file.kind() == ChangeKind.ADDED).toList();
        if (deleted.isEmpty() || added.isEmpty()) return files;
        var remaining = new LinkedHashSet<>(files);
        var renamed = new ArrayList<ChangedFile>();
        candidates(deleted, added).stream()
                .sorted(Comparator.comparingInt(Candidate::similarity)
                        .thenComparing(pair -> sameName(pair.deleted, pair.added))
                        .reversed())
                .forEach(pair -> {
                    if (!remaining.contains(pair.deleted) || !remaining.remove(pair.added)) return;
                    remaining.remove(pair.deleted);
                    renamed.add(
                            new ChangedFile(ChangeKind.RENAMED, pair.deleted.path(), pair.added.path(), root, base));
                });
        return Stream.concat(remaining.stream(), renamed.stream())
                .sorted(Comparator.comparing(ChangedFile::path))
                .toList();
    }

    private List<Candidate> candidates(List<ChangedFile> deleted, List<ChangedFile> added) {
        var byContent = added.stream().collect(groupingBy(file -> tree.files().getOrDefault(file.path(), "")));
        var byName = added.stream().collect(groupingBy(file -> PathNames.fileName(file.path())));
        var indexes = new HashMap<ChangedFile, Optional<SimilarityIndex>>();
        var found = new ArrayList<Candidate>();
        for (var file : deleted) {
            var same = byContent.getOrDefault(base.files().get(file.path()), List.of());
            same.stream().limit(200).forEach(identical -> found.add(new Candidate(file, identical, 101)));
            if (!same.isEmpty()) continue;
            var others = (long) deleted.size() * added.size() <= PAIR_LIMIT
                    ? added
                    : byName.getOrDefault(PathNames.fileName(file.path()), List.of());
            index(file.before())
                    .ifPresent(index ->
                            others.forEach(other -> indexes.computeIfAbsent(other, key -> index(key.after()))
                                    .map(otherIndex -> index.score(otherIndex, 100))
                                    .filter(similarity -> similarity >= MIN_SIMILARITY)
                                    .ifPresent(similarity -> found.add(new Candidate(file, other, similarity)))));
        }
        return found;
    }

    private static boolean sameName(ChangedFile one, ChangedFile other) {
        return PathNames.fileName(one.path()).equals(PathNames.fileName(other.path()));
    }

    private static Optional<SimilarityIndex> index(String text) {
        try {
            return text.isEmpty()
                    ? Optional.empty()
                    : Optional.of(SimilarityIndex.create(
                            new ObjectLoader.SmallObject(Constants.OBJ_BLOB, text.getBytes(UTF_8))));
        } catch (IOException | SimilarityIndex.TableFullException e) {
            return Optional.empty();
        }
    }
}
