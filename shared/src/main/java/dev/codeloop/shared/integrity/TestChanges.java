package dev.codeloop.shared.integrity;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.integrity.outline.DeclaredTest;
import dev.codeloop.shared.integrity.outline.Language;
import dev.codeloop.shared.integrity.outline.Outline;
import dev.codeloop.shared.process.Redactor;
import dev.codeloop.shared.project.change.ChangeSet;
import dev.codeloop.shared.project.change.ChangedFile;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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

    public static TestChanges in(ChangeSet changes) {
        var roles = new Roles(changes);
        var before = declared(changes, roles, ChangedFile.Kind.ADDED, ChangedFile::oldPath, ChangedFile::before);
        var after = declared(changes, roles, ChangedFile.Kind.DELETED, ChangedFile::path, ChangedFile::after);
        var base = changes.base().base().commit();
        if (before.isEmpty() || after.isEmpty())
            return new TestChanges(base, entries(after.stream()), entries(before.stream()));
        var pairing = new Pairing(before, after, changes, new SourceChange(changes, roles).renames());
        return new TestChanges(
                base,
                entries(pairing.added().stream()),
                entries(before.stream().filter(test -> pairing.successor(test).isEmpty())));
    }

    /** @param lacking the kind of change in which this side has no file */
    private static List<DeclaredTest> declared(
            ChangeSet changes,
            Roles roles,
            ChangedFile.Kind lacking,
            Function<ChangedFile, String> path,
            Function<ChangedFile, String> text) {
        return changes.files().stream()
                .filter(file -> file.kind() != lacking)
                .filter(file -> roles.mayHoldTests(path.apply(file))
                        && Language.of(path.apply(file)).isPresent())
                .flatMap(file -> Outline.of(path.apply(file), text.apply(file)).stream())
                .flatMap(outline -> outline.tests().stream())
                .toList();
    }

    private static List<Entry> entries(Stream<DeclaredTest> tests) {
        return tests.map(test -> new Entry(
                        Stream.concat(test.groups().stream(), Stream.of(test.name()))
                                .map(Redactor.ofThisProcess()::redact)
                                .collect(joining(" > ")),
                        test.place()))
                .toList();
    }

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
