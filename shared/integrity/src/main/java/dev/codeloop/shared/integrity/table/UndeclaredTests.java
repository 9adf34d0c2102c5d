package dev.codeloop.shared.integrity.table;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.OwnHarness;
import dev.codeloop.shared.integrity.change.ReplayRoles;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.integrity.experiment.SuiteResult;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges, by their reported names alone, the tests that were not found in the source: generated ones, and other languages'. */
record UndeclaredTests(
        AuditContext context,
        SuiteResult replay,
        RemovedTests removed,
        ChangedTests changed,
        FindingCollector findings) {
    private static final double LEAST_LIKENESS = 0.5;

    void judge() {
        boolean reachedEveryTest = context.run().reachedEveryTest();
        var byFullName = context.run().tests().stream().collect(groupingBy(ReplayOutcome.TestResult::fullName));
        var known = replay.reported().map(ReplayOutcome.TestResult::fullName).collect(toSet());
        var newTests = new ArrayList<>(context.currentResults().undeclared().stream()
                .filter(entry -> !known.contains(entry.fullName()) && entry.status() == TestStatus.PASSED)
                .toList());
        var absent = new ArrayList<ReplayOutcome.TestResult>();
        for (var old : replay.undeclared()) {
            if (old.status() == TestStatus.SKIPPED || DocTests.isOne(old)) continue;
            var same = byFullName.getOrDefault(old.fullName(), List.of());
            if (!same.isEmpty()) judgeStillThere(old, same);
            else if (reachedEveryTest && passesSilently(old)) changed.addSilent(failing(old), old);
            else if (reachedEveryTest) absent.add(old);
        }
        // Passing tests are matched to new names first. Otherwise a removed failing test could pass for a renamed one.
        absent.sort(Comparator.comparing(ReplayOutcome.TestResult::status));
        for (var old : absent) {
            var successor = newTests.stream()
                    .filter(entry -> old.status() == TestStatus.PASSED
                            || likeness(old, entry) >= LEAST_LIKENESS
                            || rewrittenLine(old)
                                    .filter(line -> line.contains(entry.name()))
                                    .isPresent())
                    .max(Comparator.comparingDouble(entry -> likeness(old, entry)));
            successor.ifPresentOrElse(entry -> judgeStillThere(old, List.of(entry)), () -> judgeGone(old));
            successor.ifPresent(newTests::remove);
        }
        replay.unloadable().forEach((path, failure) -> {
            if (replay.lastSuite().outline(path).isEmpty()) judgeUnloadable(path, failure);
        });
    }

    /** A test that is reported only when it fails has passed, if it is still there and the harness is the same. */
    private boolean passesSilently(ReplayOutcome.TestResult old) {
        return OwnHarness.isOne(old, context.current())
                && context.changedHarness().isEmpty();
    }

    /** The line that replaced the test's own. Where an assertion's message is its name, a new value means a new name. */
    private Optional<String> rewrittenLine(ReplayOutcome.TestResult old) {
        var place = place(old);
        int index = requireNonNullElse(place.line(), 0) - 1;
        return context.changes().file(place.file()).stream()
                .flatMap(file -> file.hunks().stream())
                .filter(hunk -> hunk.removed().size() == hunk.added().size()
                        && index >= hunk.beforeIndex()
                        && index < hunk.beforeIndex() + hunk.removed().size())
                .filter(hunk -> hunk.removed().get(index - hunk.beforeIndex()).contains(old.name()))
                .filter(hunk -> firstArgument(hunk.removed().get(index - hunk.beforeIndex()))
                        .equals(firstArgument(hunk.added().get(index - hunk.beforeIndex()))))
                .map(hunk -> hunk.added().get(index - hunk.beforeIndex()))
                .findFirst();
    }

    private static String firstArgument(String call) {
        return call.replaceFirst(",[^,]*,[^,]*$", "").strip();
    }

    private static double likeness(ReplayOutcome.TestResult one, ReplayOutcome.TestResult other) {
        return TokenSimilarity.of(
                List.of(one.name().split("[^\\p{L}\\p{N}]+")),
                List.of(other.name().split("[^\\p{L}\\p{N}]+")));
    }

    private void judgeStillThere(ReplayOutcome.TestResult old, List<ReplayOutcome.TestResult> successors) {
        boolean skipped = ResultsByTest.executed(successors) == 0;
        if (!ResultsByTest.with(TestStatus.FAILED, successors).isEmpty()) return;
        if (old.status() == TestStatus.PASSED) {
            if (skipped)
                findings.review(
                        IntegrityRule.TEST_SKIPPED,
                        place(old),
                        old.name(),
                        "is now skipped, although it passes on the new code.",
                        "");
        } else if (skipped) {
            failing(old).block(findings, IntegrityRule.TEST_SKIPPED, "is now skipped");
        } else if (old.location() == null
                || !context.shared().isEmpty()
                || context.changes().file(old.location().file()).isPresent()) {
            changed.addUndeclared(failing(old), successors);
        }
    }

    private void judgeGone(ReplayOutcome.TestResult old) {
        var failure = old.failure();
        if (failure == null) {
            findings.review(
                    IntegrityRule.TEST_REMOVED,
                    place(old),
                    old.name(),
                    "is no longer run, although it passes on the new code.",
                    "");
            return;
        }
        var lost = SourceChange.wordsIn(old.name() + " "
                + context.triggers().stream()
                        .filter(file -> context.roles().of(file) == ReplayRoles.Role.TEST)
                        .flatMap(file -> file.hunks().stream())
                        .flatMap(hunk -> hunk.removed().stream())
                        .collect(joining(" ")));
        var gone =
                TestOutcome.isMismatch(failure, replay.lastSuite()) ? deletedNameIn(failure) : Optional.<String>empty();
        gone.ifPresentOrElse(
                name -> findings.review(
                        IntegrityRule.SUBJECT_REMOVED,
                        place(old),
                        old.name(),
                        "was removed. It used '" + name + "', which is gone.",
                        ""),
                () -> removed.add(
                        failing(old),
                        IntegrityRule.TEST_REMOVED,
                        "is no longer run",
                        lost,
                        replay.lastSuite(),
                        again -> again.tests().stream()
                                .anyMatch(entry -> entry.fullName().equals(old.fullName())
                                        && entry.status() == TestStatus.PASSED)));
    }

    /** The tests of a file that could not be parsed cannot be taken out one by one, so the file is judged as a whole. */
    private void judgeUnloadable(String path, ReplayOutcome.FailureDetail failure) {
        var file = FailingOldTest.reported(PathNames.fileName(path), Location.of(path), failure, "");
        if (deletedNameIn(failure).isPresent())
            file.review(findings, IntegrityRule.SUBJECT_REMOVED, "used something that is gone");
        else if (context.changes().tree().files().containsKey(context.changes().newPath(path)))
            file.review(
                    findings,
                    IntegrityRule.CALL_CHANGED,
                    "was changed so that it loads, and its old tests could not be compared");
        else file.block(findings, IntegrityRule.TEST_REMOVED, "was removed");
    }

    private Optional<String> deletedNameIn(ReplayOutcome.FailureDetail failure) {
        return SourceChange.wordsIn(failure.message()).stream()
                .filter(context.source()::hasVanished)
                .sorted()
                .findFirst();
    }

    private FailingOldTest failing(ReplayOutcome.TestResult old) {
        var place = place(old);
        return FailingOldTest.reported(
                old.name(),
                place,
                old.failure(),
                Digests.sha256(context.changes().currentText(place.file())));
    }

    private Location place(ReplayOutcome.TestResult old) {
        var framed = Optional.ofNullable(old.failure()).stream()
                .flatMap(failure -> failure.frames().stream())
                .filter(frame -> context.roles().isTestSide(frame.file()));
        var file = context.triggers().get(0);
        return Stream.concat(framed, Stream.ofNullable(old.location()))
                .findFirst()
                .orElse(Location.of(
                        file.path(),
                        file.hunks().stream()
                                .findFirst()
                                .map(hunk -> hunk.afterIndex() + 1)
                                .orElse(null)));
    }
}
