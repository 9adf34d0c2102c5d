package dev.codeloop.shared.evidence.report;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Which source lines ran. Each line counts once, however many reports or classes name it. */
public final class Coverage {
    public static final Coverage NONE = new Builder().build();

    /** The highest line number accepted. It bounds memory, since a bit is kept for each line up to the highest. */
    public static final int LINE_LIMIT = 5_000_000;

    /** One file's measured lines, in ascending order. */
    public record FileLines(String file, List<Integer> covered, List<Integer> missed) {}

    private record Lines(BitSet measured, BitSet covered) {}

    /** Collects lines in any order. */
    public static final class Builder {
        private final SortedMap<String, Lines> files = new TreeMap<>();

        /** A line number below 1 or above {@link #LINE_LIMIT} is ignored. */
        public Builder add(String file, int line, boolean covered) {
            return add(file, line, line, covered);
        }

        public Builder add(String file, int first, int last, boolean covered) {
            if (first < 1 || last < first || last > LINE_LIMIT) return this;
            var lines = linesOf(file);
            lines.measured.set(first, last + 1);
            if (covered) lines.covered.set(first, last + 1);
            return this;
        }

        private Lines linesOf(String file) {
            return files.computeIfAbsent(file, key -> new Lines(new BitSet(), new BitSet()));
        }

        private void addAll(Coverage other, UnaryOperator<String> rename) {
            other.files.forEach((file, lines) -> {
                var own = linesOf(rename.apply(file));
                own.measured.or(lines.measured);
                own.covered.or(lines.covered);
            });
        }

        public Coverage build() {
            return new Coverage(files);
        }
    }

    private final SortedMap<String, Lines> files;

    private Coverage(SortedMap<String, Lines> files) {
        this.files = files;
    }

    public static Coverage of(List<FileLines> files) {
        var builder = new Builder();
        for (var file : files) {
            file.covered().forEach(line -> builder.add(file.file(), line, true));
            file.missed().forEach(line -> builder.add(file.file(), line, false));
        }
        return builder.build();
    }

    public static Coverage merge(List<Coverage> all) {
        var merged = new Builder();
        all.forEach(coverage -> merged.addAll(coverage, UnaryOperator.identity()));
        return merged.build();
    }

    public Coverage renamed(UnaryOperator<String> rename) {
        var renamed = new Builder();
        renamed.addAll(this, rename);
        return renamed.build();
    }

    public Set<String> names() {
        return Set.copyOf(files.keySet());
    }

    public boolean isEmpty() {
        return files.isEmpty();
    }

    public int linesCovered() {
        return files.values().stream()
                .mapToInt(lines -> lines.covered.cardinality())
                .sum();
    }

    public int linesTotal() {
        return files.values().stream()
                .mapToInt(lines -> lines.measured.cardinality())
                .sum();
    }

    public List<FileLines> files() {
        return files.entrySet().stream()
                .map(entry -> new FileLines(
                        entry.getKey(),
                        entry.getValue().covered.stream().boxed().toList(),
                        entry.getValue().measured.stream()
                                .filter(line -> !entry.getValue().covered.get(line))
                                .boxed()
                                .toList()))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coverage coverage && files.equals(coverage.files);
    }

    @Override
    public int hashCode() {
        return files.hashCode();
    }

    @Override
    public String toString() {
        return linesCovered() + " of " + linesTotal() + " lines";
    }
}
