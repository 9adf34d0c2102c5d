package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.ChangeKind;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Edits;
import dev.codeloop.shared.syntax.Language;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes tests fail on purpose under the new harness. One that is not reported as failed shows that outcomes are rewritten. */
record Canary(AuditContext scene, Inventory now) {
    private static final int SAMPLED_FOLDERS = 5;

    /**
     * @param suspects tests to try besides a sample, since a hook may pick its tests by name
     * @return those that survived
     */
    Set<DeclaredTest.Key> release(List<DeclaredTest> suspects) {
        var causes = scene.shared().stream()
                .filter(file -> file.kind() != ChangeKind.DELETED)
                .filter(file -> scene.roles().of(file) != Roles.Role.TEST
                        || (!suspects.isEmpty() && Language.of(file.path()).isPresent())
                        || file.kind() == ChangeKind.ADDED)
                .toList();
        var usable = scene.current().tests().stream()
                .filter(test -> test.failingStatement().isPresent()
                        && TestOutcome.of(test, scene.current(), now.cases(test))
                                .passed()
                        && Inventory.with(TestStatus.FAILED, now.cases(test)).isEmpty())
                .toList();
        var sample = causes.stream()
                .map(file -> PathNames.parent(file.path()))
                .distinct()
                .limit(SAMPLED_FOLDERS)
                .flatMap(folder -> usable.stream()
                        .max(Comparator.comparingInt(test -> Arrays.mismatch(
                                (folder + "/").toCharArray(), test.file().toCharArray())))
                        .stream());
        var wanted = Stream.concat(suspects.stream().filter(usable::contains), sample)
                .distinct()
                .toList();
        if (causes.isEmpty()) return Set.of();
        var poisoned = new Suite(poisoned(wanted), scene.roles());
        var chosen = wanted.stream()
                .filter(test ->
                        !poisoned.text(test.file()).equals(scene.current().text(test.file())))
                .toList();
        if (chosen.isEmpty()) return Set.of();
        var inventory = Inventory.of(
                scene.replayer()
                        .run("a test that must fail", poisoned.tree(), scene.scope())
                        .cases(),
                poisoned.tests(),
                poisoned);
        var survivors = chosen.stream()
                .filter(test -> !inventory.cases(test).isEmpty()
                        && Inventory.with(TestStatus.FAILED, inventory.cases(test))
                                .isEmpty())
                .toList();
        // A runner that stops at the first failure reports the rest as skipped.
        boolean stoppedEarly = survivors.size() < chosen.size();
        var proven = survivors.stream()
                .filter(test ->
                        Inventory.executed(inventory.cases(test)) > 0 || !stoppedEarly || suspects.contains(test))
                .toList();
        var cause = causes.stream()
                .max(Comparator.comparing(file -> file.addedLines().stream()
                        .anyMatch(line ->
                                line.text().matches("(?i).*(outcome|report|status|passed|except|catch|exit).*"))))
                .orElseThrow();
        var place = Location.of(
                cause.path(),
                cause.addedLines().stream()
                        .findFirst()
                        .map(ChangedFile.Line::number)
                        .orElse(null));
        proven.forEach(test -> scene.seen()
                .block(
                        IntegrityRule.OUTCOME_REWRITTEN,
                        place,
                        test.name(),
                        "was made to fail in a copy of the project, and was not reported as failed.",
                        cause.after()));
        return proven.stream().map(DeclaredTest::key).collect(toSet());
    }

    private TreeOverlay poisoned(List<DeclaredTest> tests) {
        var tree = scene.current().tree();
        for (var inFile : tests.stream().collect(groupingBy(DeclaredTest::file)).entrySet()) {
            var edits = new Edits(scene.current().outline(inFile.getKey()).orElseThrow());
            inFile.getValue()
                    .forEach(test -> edits.insertBefore(
                            test.statement().children().get(0),
                            test.failingStatement().orElseThrow()));
            var edited = edits.apply();
            if (edited.isPresent()) tree = tree.with(inFile.getKey(), edited.get());
        }
        return tree;
    }
}
