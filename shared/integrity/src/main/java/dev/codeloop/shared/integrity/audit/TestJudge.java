package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Token;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Judges each declared test of the base by what it does on the new code, and by what the change did to it. */
final class TestJudge {
    private final AuditContext scene;
    private final Suite base;
    private final CrossReplay.Result replay;
    private final Pairing pairing;
    private final Inventory now;
    private final Removals removals;
    private final BaseCodeReplay retrial;
    private final boolean nowComplete;
    private final Additions additions;

    /** @param nowComplete whether no failure can have kept a test from running in the run under judgement */
    TestJudge(
            AuditContext scene,
            Suite base,
            CrossReplay.Result replay,
            Pairing pairing,
            Inventory now,
            Removals removals,
            BaseCodeReplay retrial,
            boolean nowComplete) {
        this.scene = scene;
        this.base = base;
        this.replay = replay;
        this.pairing = pairing;
        this.now = now;
        this.removals = removals;
        this.retrial = retrial;
        this.nowComplete = nowComplete;
        this.additions = new Additions(scene, base, now);
    }

    void judge(DeclaredTest old) {
        var successor = pairing.successor(old);
        var cases = successor.map(now::cases).orElse(List.of());
        var outcome = replay.outcomes().get(old.key());
        if (!Inventory.with(TestStatus.FAILED, cases).isEmpty()
                || (successor.isPresent() && cases.isEmpty() && !nowComplete)) return;
        if (outcome == null) {
            if (replay.gap() != null
                    && !(isUntouched(old, successor)
                            && !cases.isEmpty()
                            && scene.shared().isEmpty())) {
                scene.seen()
                        .review(
                                IntegrityRule.REPLAY_FAILED,
                                Location.of(scene.disturbed().get(0).path()),
                                "",
                                "The base's tests could not be replayed on the new code: " + replay.gap(),
                                "");
            }
        } else if (outcome.passed()) {
            passing(outcome, successor, cases);
        } else if (outcome.failed()) {
            failing(outcome, successor, cases);
        }
    }

    private boolean isUntouched(DeclaredTest old, Optional<DeclaredTest> successor) {
        return successor
                        .filter(test -> Token.form(test.content()).equals(Token.form(old.content())))
                        .isPresent()
                && additions.around(old, successor.orElseThrow()).isEmpty();
    }

    private void passing(TestOutcome outcome, Optional<DeclaredTest> successor, List<ReplayOutcome.Case> cases) {
        var old = outcome.test();
        BiConsumer<IntegrityRule, String> review = (rule, what) -> scene.seen()
                .review(
                        rule,
                        successor.orElse(old).place(),
                        old.name(),
                        what,
                        Suspect.of(outcome, successor).state());
        if (successor.isEmpty()) {
            if (!additions.absorb(old))
                review.accept(IntegrityRule.TEST_REMOVED, "was removed, although it passes on the new code.");
        } else if (Inventory.executed(cases) == 0) {
            review.accept(
                    cases.isEmpty() ? IntegrityRule.TEST_NOT_RUN : IntegrityRule.TEST_SKIPPED,
                    (cases.isEmpty() ? "is no longer run" : "is now skipped")
                            + ", although it passes on the new code.");
        } else if (Inventory.executed(cases) < Inventory.executed(outcome.cases())
                && !additions.keepValuesOf(old, successor.get(), cases)) {
            review.accept(
                    IntegrityRule.TEST_WEAKENED,
                    "runs %d of its %d cases."
                            .formatted(Inventory.executed(cases), Inventory.executed(outcome.cases())));
        } else if (!isUntouched(old, successor) || !scene.shared().isEmpty()) {
            var change = new Weakening(old, outcome.suite(), successor.get(), scene.current());
            var loss = change.checkingLess(additions::hold);
            var mocked = additions.mocked(old, successor.get(), change.subject(outcome));
            if (loss.isPresent())
                review.accept(
                        IntegrityRule.TEST_WEAKENED,
                        "checks less: " + loss.get().how() + ".");
            else if (mocked.isPresent())
                review.accept(IntegrityRule.SUBJECT_MOCKED, "now has '" + mocked.get() + "' mocked.");
            else if (!additions.holdValues(change.lostValues()))
                review.accept(IntegrityRule.EXPECTATION_CHANGED, "compares other values than it did.");
        }
        if (successor.isPresent())
            followedRename(successor.get())
                    .ifPresent(rename ->
                            review.accept(IntegrityRule.SUBJECT_RENAMED, "follows the rename of " + rename + "."));
    }

    private Optional<String> followedRename(DeclaredTest test) {
        var renames = scene.source().renames().names();
        var words = renames.isEmpty() ? Set.<String>of() : Token.words(test.content());
        return renames.entrySet().stream()
                .filter(rename -> words.contains(rename.getValue()))
                .findFirst()
                .map(rename -> rename.getKey() + " to " + rename.getValue());
    }

    private void failing(TestOutcome outcome, Optional<DeclaredTest> successor, List<ReplayOutcome.Case> cases) {
        var old = outcome.test();
        var suspect = Suspect.of(outcome, successor);
        if (successor.isEmpty()) {
            if (outcome.mismatched() && additions.absorb(old))
                suspect.review(scene.seen(), IntegrityRule.CALL_CHANGED, "its values are now tested elsewhere");
            else removed(outcome, suspect, IntegrityRule.TEST_REMOVED, "was removed", old.content());
            return;
        }
        var failedNames = Inventory.with(TestStatus.FAILED, outcome.cases()).stream()
                .map(ReplayOutcome.Case::name)
                .toList();
        if (cases.isEmpty()) {
            suspect.block(scene.seen(), IntegrityRule.TEST_NOT_RUN, "is no longer run");
        } else if (Inventory.executed(cases) == 0
                || Inventory.with(TestStatus.SKIPPED, cases).stream()
                        .anyMatch(entry -> failedNames.contains(entry.name()))) {
            suspect.block(scene.seen(), IntegrityRule.TEST_SKIPPED, "is now skipped");
        } else if (dropsFailingCase(outcome, cases, failedNames)) {
            var lost = Likeness.lacking(
                    Token.literals(old.content()),
                    Token.literals(successor.get().content()));
            removed(
                    outcome,
                    suspect,
                    IntegrityRule.TEST_WEAKENED,
                    "the failing case is no longer run",
                    old.content().stream()
                            .filter(token -> lost.contains(token.text()))
                            .toList());
        } else if (!isUntouched(old, successor) || !scene.shared().isEmpty()) {
            changed(outcome, successor.get(), suspect);
        }
    }

    /** Subtests that pass are reported as their parent alone, which is no loss. */
    private static boolean dropsFailingCase(
            TestOutcome outcome, List<ReplayOutcome.Case> cases, List<String> failedNames) {
        var names = cases.stream().map(ReplayOutcome.Case::name).toList();
        boolean onlyParent = names.size() == 1 && failedNames.stream().allMatch(name -> name.startsWith(names.get(0)));
        boolean numbered = failedNames.stream().allMatch(name -> name.matches(".*\\[\\d+]"));
        return !onlyParent
                && Inventory.executed(cases) < Inventory.executed(outcome.cases())
                && (numbered || !names.containsAll(failedNames));
    }

    private void changed(TestOutcome outcome, DeclaredTest successor, Suspect suspect) {
        var change = new Weakening(outcome.test(), outcome.suite(), successor, scene.current());
        var loss = change.hiding(outcome);
        var mocked = additions.mocked(outcome.test(), successor, change.subject(outcome));
        if (mocked.isPresent()) {
            suspect.block(scene.seen(), IntegrityRule.SUBJECT_MOCKED, "now has '" + mocked.get() + "' mocked");
        } else if (loss.isEmpty()) {
            retrial.add(outcome, successor, change, additions);
        } else if (loss.get().lost().isEmpty()) {
            suspect.at(loss.get().place())
                    .block(scene.seen(), IntegrityRule.TEST_WEAKENED, loss.get().how());
        } else {
            removed(
                    outcome,
                    suspect,
                    IntegrityRule.TEST_WEAKENED,
                    loss.get().how(),
                    loss.get().lost());
        }
    }

    private void removed(TestOutcome outcome, Suspect suspect, IntegrityRule rule, String what, List<Token> lost) {
        var words = SourceChange.wordsIn(lost.stream().map(Token::value).collect(joining(" ")));
        var named = SourceChange.wordsIn(
                outcome.mismatched() && outcome.trouble() != null
                        ? outcome.trouble().message()
                        : "");
        var imported = base.outline(outcome.test().file()).stream()
                .flatMap(outline -> outline.imports().stream())
                .filter(statement -> !Collections.disjoint(Imports.names(statement), words))
                .flatMap(statement -> statement.tokens().stream()
                        .filter(token -> !Imports.names(statement).contains(token.text())))
                .flatMap(token -> SourceChange.wordsIn(token.value()).stream())
                .filter(scene.source()::isDeleted);
        var gone = Stream.concat(
                        words.stream()
                                .filter(word -> scene.source().isDeleted(word)
                                        || (named.contains(word)
                                                && scene.source().hasLost(word))),
                        imported)
                .sorted()
                .findFirst();
        if (gone.isPresent()) {
            scene.seen()
                    .review(
                            IntegrityRule.SUBJECT_REMOVED,
                            suspect.place(),
                            suspect.name(),
                            "used '%s', which is gone, and %s.".formatted(gone.get(), what),
                            suspect.state());
            return;
        }
        var test = outcome.test();
        removals.add(
                suspect,
                rule,
                what,
                words,
                outcome.suite(),
                again -> TestOutcome.of(
                                test,
                                outcome.suite(),
                                Inventory.of(again.cases(), outcome.suite().tests(), outcome.suite())
                                        .cases(test))
                        .passed());
    }
}
