package dev.codeloop.shared.stacks.rust;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Rustdoc splits its arguments at spaces, which every doc test's name has, so one test is picked by words of its name. */
final class DocTestFilter {
    private DocTestFilter() {}

    /** The word that the fewest others share, and a {@code --skip} for each of those. */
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
