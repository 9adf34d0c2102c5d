package dev.codeloop.shared.evidence.verdict;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tests that a change declares and the base does not, and the other way round. One that was renamed or moved is in
 * neither list. It is read from the source, so it knows the languages that the outlines do.
 *
 * @param base the commit that it compares with
 * @param removed each at its place in the base
 */
public record TestChanges(@Nullable String base, List<Entry> added, List<Entry> removed) {
    /** The kind under which a run keeps them. */
    private static final String KIND = "test-changes";

    /** @param name with the classes or blocks around it */
    public record Entry(String name, Location place) {}

    /** What a gate check against that base has found. Empty if it found no difference. */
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
