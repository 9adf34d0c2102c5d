package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.source.SourceReader;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.evidence.verdict.TestChanges;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Language;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads from the source which tests a change adds and removes. */
public final class TestChangeFinder {
    private TestChangeFinder() {}

    public static TestChanges in(ChangeSet changes) {
        var roles = new ReplayRoles(changes);
        var before = declared(changes, roles, ChangeKind.ADDED, ChangedFile::oldPath, ChangedFile::before);
        var after = declared(changes, roles, ChangeKind.DELETED, ChangedFile::path, ChangedFile::after);
        var base = changes.base().base().commit();
        if (before.isEmpty() || after.isEmpty())
            return new TestChanges(base, entries(after.stream()), entries(before.stream()));
        var pairing = new TestPairing(before, after, changes, new SourceChange(changes, roles).renames());
        return new TestChanges(
                base,
                entries(pairing.added().stream()),
                entries(before.stream().filter(test -> pairing.successor(test).isEmpty())));
    }

    /** @param lacking the kind of change in which this side has no file */
    private static List<DeclaredTest> declared(
            ChangeSet changes,
            ReplayRoles roles,
            ChangeKind lacking,
            Function<ChangedFile, String> path,
            Function<ChangedFile, String> text) {
        return changes.files().stream()
                .filter(file -> file.kind() != lacking)
                .filter(file -> roles.mayHoldTests(path.apply(file))
                        && Language.of(path.apply(file)).isPresent()
                        && SourceReader.bothSidesParse(file))
                .flatMap(file -> SourceReader.outline(path.apply(file), text.apply(file)).stream())
                .flatMap(outline -> outline.tests().stream())
                .toList();
    }

    private static List<TestChanges.Entry> entries(Stream<DeclaredTest> tests) {
        return tests.map(test -> new TestChanges.Entry(
                        Stream.concat(test.groups().stream(), Stream.of(test.name()))
                                .map(Redactor.ofThisProcess()::redact)
                                .collect(joining(" > ")),
                        test.place()))
                .toList();
    }
}
