package dev.codeloop.shared.engine.stack;

import dev.codeloop.shared.evidence.run.Shard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of a unit's tests a run should execute. A stack that cannot select tests runs them all.
 *
 * @param changed run only the tests that these files can affect; null for all tests. It includes {@code failed}.
 * @param failed the files of the tests that failed last time, which should run first
 */
public record TestFocus(
        @Nullable List<Path> changed,
        List<Path> failed,
        @Nullable Shard shard) {
    public static final TestFocus ALL = new TestFocus(null, List.of(), null);

    public boolean narrows() {
        return changed != null || shard != null;
    }

    /**
     * The changed files, to pass to a runner that finds the tests related to them. Empty unless every one exists, is in
     * the folder and matches {@code kind}.
     */
    public Optional<List<Path>> traceable(Path folder, Predicate<Path> kind) {
        return Optional.ofNullable(changed)
                .filter(files -> files.stream()
                        .allMatch(file -> file.startsWith(folder) && Files.isRegularFile(file) && kind.test(file)));
    }

    /**
     * The parts of a multi-module build that contain a changed file, and those that depend on them. If a changed file
     * is in no part, all parts are returned.
     *
     * @param needs whether the first part depends on the second
     */
    public <T> List<T> reached(List<T> parts, Function<T, Path> folder, BiPredicate<T, T> needs) {
        if (changed == null) return parts;
        var reached = new HashSet<T>();
        for (var file : changed) {
            var depth = parts.stream()
                    .map(folder)
                    .filter(file::startsWith)
                    .max(Comparator.comparingInt(Path::getNameCount));
            if (depth.isEmpty()) return parts;
            parts.stream()
                    .filter(part -> folder.apply(part).equals(depth.get()))
                    .forEach(reached::add);
        }
        return closure(parts, reached, needs);
    }

    /** The seeds and every part that depends on one, directly or not, in the order of {@code parts}. */
    public static <T> List<T> closure(List<T> parts, Collection<T> seeds, BiPredicate<T, T> needs) {
        var found = new HashSet<>(seeds);
        for (var pending = new ArrayDeque<>(seeds); !pending.isEmpty(); ) {
            var next = pending.remove();
            parts.stream()
                    .filter(part -> needs.test(part, next) && found.add(part))
                    .forEach(pending::add);
        }
        return parts.stream().filter(found::contains).toList();
    }

    public <T> List<T> failedFirst(List<T> parts, Function<T, Path> folder) {
        return parts.stream()
                .sorted(Comparator.comparing(
                        part -> failed.stream().noneMatch(file -> file.startsWith(folder.apply(part)))))
                .toList();
    }

    public <T> List<T> shareOf(List<T> parts) {
        return shard == null ? parts : shard.shareOf(parts);
    }
}
