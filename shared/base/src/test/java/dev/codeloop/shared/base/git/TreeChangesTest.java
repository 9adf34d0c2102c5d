package dev.codeloop.shared.base.git;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TreeChangesTest {
    private static SortedMap<String, String> randomTree(Random random) {
        var files = new TreeMap<String, String>();
        for (var path : List.of("a", "a.b", "a/b", "a/c", "b", "é")) {
            if (random.nextBoolean()) files.put(path, "content " + random.nextInt(2));
        }
        return files;
    }

    @Property(tries = 300, seed = "1")
    void theChangesTurnTheEarlierTreeIntoTheLaterAndNoneIsIdle(@ForAll long seed) {
        var random = new Random(seed);
        var earlier = randomTree(random);
        var later = randomTree(random);
        var rebuilt = new TreeMap<>(earlier);

        for (var change : TreeSnapshot.changesBetween(earlier, later)) {
            var path = change.path();
            var before = change.kind() == FileChange.Kind.DELETED
                    ? rebuilt.remove(path)
                    : rebuilt.put(path, later.get(path));
            assertThat(before).isNotEqualTo(later.get(path));
            assertThat(before == null).isEqualTo(change.kind() == FileChange.Kind.ADDED);
        }

        assertThat(rebuilt).isEqualTo(later);
    }
}
