package dev.codeloop.shared.evidence.verdict;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a change added and removed. A renamed or moved test is in neither list. The lists come from the
 * source, so they cover only the languages that CodeLoop can outline.
 *
 * @param base the commit that the change is compared with
 * @param removed each with its location in the base
 */
public record TestChanges(@Nullable String base, List<Entry> added, List<Entry> removed) {
    /** The kind of the appended files that hold these records. */
    private static final String KIND = "test-changes";

    /** @param name the test's name, with its enclosing classes or blocks */
    public record Entry(String name, Location place) {}

    /** What a gate check against that base stored in the run. Empty if it found no difference. */
    public static Optional<TestChanges> storedIn(StoredRun run, @Nullable String base) {
        return run.appended(KIND, TestChanges.class).stream()
                .filter(stored -> Objects.equals(stored.base, base))
                .reduce((older, newer) -> newer);
    }

    public void addTo(StoredRun run) {
        if ((!added.isEmpty() || !removed.isEmpty()) && !storedIn(run, base).equals(Optional.of(this)))
            run.directory().append(KIND, this);
    }
}
