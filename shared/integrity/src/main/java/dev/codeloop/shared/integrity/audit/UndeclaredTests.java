package dev.codeloop.shared.integrity.audit;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges by their names alone the tests whose source has no outline: those of other stacks, and generated ones. */
record UndeclaredTests(
        AuditContext scene, CrossReplay.Result replay, Removals removals, BaseCodeReplay retrial, boolean nowComplete) {
    private static final double LEAST_LIKENESS = 0.5;

    void judge(Inventory now) {
        var byFullName = scene.executed().stream().collect(groupingBy(ReplayOutcome.Case::fullName));
        var known = Stream.concat(
                        replay.undeclared().stream(),
                        replay.outcomes().values().stream().flatMap(outcome -> outcome.cases().stream()))
                .map(ReplayOutcome.Case::fullName)
                .collect(toSet());
        var fresh = new ArrayList<>(now.undeclared().stream()
                .filter(entry -> !known.contains(entry.fullName()) && entry.status() == TestStatus.PASSED)
                .toList());
        var absent = new ArrayList<ReplayOutcome.Case>();
        for (var old : replay.undeclared()) {
            if (old.status() == TestStatus.SKIPPED || DocTests.isOne(old)) continue;
            var same = byFullName.getOrDefault(old.fullName(), List.of());
            if (!same.isEmpty()) present(old, same);
            else if (nowComplete && passesSilently(old)) retrial.addSilent(suspect(old), old);
            else if (nowComplete) absent.add(old);
        }
        // Those that pass claim the new names first, so that a rename cannot stand in for a failure that was removed.
        absent.sort(Comparator.comparing(ReplayOutcome.Case::status));
        for (var old : absent) {
            var successor = fresh.stream()
                    .filter(entry -> old.status() == TestStatus.PASSED
                            || likeness(old, entry) >= LEAST_LIKENESS
                            || rewrittenLine(old)
                                    .filter(line -> line.contains(entry.name()))
                                    .isPresent())
                    .max(Comparator.comparingDouble(entry -> likeness(old, entry)));
            successor.ifPresentOrElse(entry -> present(old, List.of(entry)), () -> absent(old));
            successor.ifPresent(fresh::remove);
        }
        replay.unloadable().forEach((path, trouble) -> {
            if (replay.last().outline(path).isEmpty()) unloadable(path, trouble);
        });
    }

    /** A target that is still there, under the same settings, has run. */
    private boolean passesSilently(ReplayOutcome.Case old) {
        return OwnHarness.isOne(old, scene.current())
                && scene.trees().changedHarness().isEmpty();
    }

    /** Where each assertion is a test named by its message, a new expectation comes with a new name, on the same line. */
    private Optional<String> rewrittenLine(ReplayOutcome.Case old) {
        var place = place(old);
        int index = requireNonNullElse(place.line(), 0) - 1;
        return scene.changes().file(place.file()).stream()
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

    private static double likeness(ReplayOutcome.Case one, ReplayOutcome.Case other) {
        return Likeness.of(
                List.of(one.name().split("[^\\p{L}\\p{N}]+")),
                List.of(other.name().split("[^\\p{L}\\p{N}]+")));
    }

    private void present(ReplayOutcome.Case old, List<ReplayOutcome.Case> successors) {
        boolean skipped = Inventory.executed(successors) == 0;
        if (!Inventory.with(TestStatus.FAILED, successors).isEmpty()) return;
        if (old.status() == TestStatus.PASSED) {
            if (skipped)
                scene.seen()
                        .review(
                                IntegrityRule.TEST_SKIPPED,
                                place(old),
                                old.name(),
                                "is now skipped, although it passes on the new code.",
                                "");
        } else if (skipped) {
            suspect(old).block(scene.seen(), IntegrityRule.TEST_SKIPPED, "is now skipped");
        } else if (old.location() == null
                || !scene.shared().isEmpty()
                || scene.changes().file(old.location().file()).isPresent()) {
            retrial.add(suspect(old), successors);
        }
    }

    private void absent(ReplayOutcome.Case old) {
        var trouble = old.trouble();
        if (trouble == null) {
            scene.seen()
                    .review(
                            IntegrityRule.TEST_REMOVED,
                            place(old),
                            old.name(),
                            "is no longer run, although it passes on the new code.",
                            "");
            return;
        }
        var lost = SourceChange.wordsIn(old.name() + " "
                + scene.disturbed().stream()
                        .filter(file -> scene.roles().of(file) == Roles.Role.TEST)
                        .flatMap(file -> file.hunks().stream())
                        .flatMap(hunk -> hunk.removed().stream())
                        .collect(joining(" ")));
        var gone = TestOutcome.isMismatch(trouble, replay.last()) ? goneIn(trouble) : Optional.<String>empty();
        gone.ifPresentOrElse(
                name -> scene.seen()
                        .review(
                                IntegrityRule.SUBJECT_REMOVED,
                                place(old),
                                old.name(),
                                "used '" + name + "', which is gone, and was removed.",
                                ""),
                () -> removals.add(
                        suspect(old),
                        IntegrityRule.TEST_REMOVED,
                        "is no longer run",
                        lost,
                        replay.last(),
                        again -> again.cases().stream()
                                .anyMatch(entry -> entry.fullName().equals(old.fullName())
                                        && entry.status() == TestStatus.PASSED)));
    }

    /** Without an outline a file cannot be mended test by test, so it is judged as a whole. */
    private void unloadable(String path, ReplayOutcome.Trouble trouble) {
        var suspect = new Suspect(
                PathNames.fileName(path), Location.of(path), Texts.clip(Texts.firstLine(trouble.message()), 140), "");
        if (goneIn(trouble).isPresent())
            suspect.review(scene.seen(), IntegrityRule.SUBJECT_REMOVED, "what it used is gone");
        else if (scene.changes().tree().files().containsKey(scene.changes().newPath(path)))
            suspect.review(
                    scene.seen(),
                    IntegrityRule.CALL_CHANGED,
                    "was changed to load again, so its old tests were not compared");
        else suspect.block(scene.seen(), IntegrityRule.TEST_REMOVED, "was removed");
    }

    private Optional<String> goneIn(ReplayOutcome.Trouble trouble) {
        return SourceChange.wordsIn(trouble.message()).stream()
                .filter(scene.source()::hasVanished)
                .sorted()
                .findFirst();
    }

    private Suspect suspect(ReplayOutcome.Case old) {
        var place = place(old);
        return new Suspect(
                old.name(),
                place,
                old.trouble() == null
                        ? ""
                        : Texts.clip(Texts.firstLine(old.trouble().message()), 140),
                Digests.sha256(scene.changes().currentText(place.file())));
    }

    private Location place(ReplayOutcome.Case old) {
        var framed = Optional.ofNullable(old.trouble()).stream()
                .flatMap(trouble -> trouble.frames().stream())
                .filter(frame -> scene.roles().isTestSide(frame.file()));
        var file = scene.disturbed().get(0);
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
