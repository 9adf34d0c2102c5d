package dev.codeloop.shared.stacks.rust;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Builds the arguments that select one doc test. Its name contains spaces, and Rustdoc splits filters at spaces, so
 * single words are used.
 */
final class DocTestFilter {
    private DocTestFilter() {}

    /** The word of the name that the fewest other tests share, and a {@code --skip} for each test that shares it. */
    static List<String> selecting(String name, List<String> all) {
        var others = all.stream().filter(other -> !other.equals(name)).toList();
        var word = words(name)
                .min(Comparator.comparingLong(candidate -> others.stream()
                        .filter(other -> other.contains(candidate))
                        .count()))
                .orElse(name);
        var skips = others.stream()
                .filter(other -> other.contains(word))
                .flatMap(other -> words(other)
                        .filter(candidate -> !name.contains(candidate))
                        .limit(1))
                .distinct()
                .flatMap(skipped -> Stream.of("--skip", skipped));
        return Stream.concat(Stream.of(word), skips).toList();
    }

    private static Stream<String> words(String name) {
        return Stream.of(name.split("\\s+")).filter(word -> !word.startsWith("-"));
    }
}
