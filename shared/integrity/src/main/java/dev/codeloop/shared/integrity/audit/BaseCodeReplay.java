package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.SourceFiles;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Settles the tests that fail on the new code as the base has them, and pass as they are now, by running them on the
 * base's code. One that fails there describes new behaviour. One that passes there too was fitted to the fault.
 */
final class BaseCodeReplay {
    private record Changed(TestOutcome outcome, DeclaredTest successor, Weakening change, Additions additions) {
        Suspect suspect() {
            return Suspect.of(outcome, Optional.of(successor))
                    .at(change.heirOf(outcome)
                            .filter(heir -> heir.file().equals(successor.file()))
                            .map(Assertion::place)
                            .orElse(successor.place()));
        }

        boolean isIntercepted() {
            return additions.intercept(outcome, successor);
        }

        boolean isUnedited() {
            return Token.form(outcome.test().content()).equals(Token.form(successor.content()));
        }
    }

    private record Undeclared(Suspect suspect, List<ReplayOutcome.Case> successors, boolean silent) {}

    private final AuditContext scene;
    private final List<Changed> changed = new ArrayList<>();
    private final List<Undeclared> undeclared = new ArrayList<>();

    BaseCodeReplay(AuditContext scene) {
        this.scene = scene;
    }

    void add(TestOutcome outcome, DeclaredTest successor, Weakening change, Additions additions) {
        changed.add(new Changed(outcome, successor, change, additions));
    }

    /** @param successors the entries of the run that may have taken its place */
    void add(Suspect suspect, List<ReplayOutcome.Case> successors) {
        undeclared.add(new Undeclared(suspect, successors, false));
    }

    /** For a test that is reported only when it fails. */
    void addSilent(Suspect suspect, ReplayOutcome.Case failure) {
        undeclared.add(new Undeclared(suspect, List.of(failure), true));
    }

    List<DeclaredTest> tests() {
        return changed.stream().map(Changed::successor).toList();
    }

    /** @param settled tests that need no further judgement */
    void judge(Set<DeclaredTest.Key> settled) {
        changed.removeIf(item -> settled.contains(item.successor.key()));
        changed.removeIf(this::followsTheInterface);
        dropThoseThatFailInAnyCopy();
        if (changed.isEmpty() && undeclared.isEmpty()) return;
        if (onlyListsFailures()) {
            var how = "is now listed as an expected failure in "
                    + scene.disturbed().get(0).path();
            Stream.concat(
                            changed.stream().map(Changed::suspect),
                            undeclared.stream().map(Undeclared::suspect))
                    .forEach(suspect -> suspect.block(scene.seen(), IntegrityRule.TEST_SKIPPED, how));
            return;
        }
        if (scene.trees().codeIsUnchanged()) {
            changed.forEach(this::passesOnBothSides);
            undeclared.forEach(item -> item.suspect.block(
                    scene.seen(), IntegrityRule.TEST_BENT, "passes now although the code is unchanged"));
            return;
        }
        var result = onBaseCode(false);
        if (result.ranNothing() && result.gap() != null) result = onBaseCode(true);
        for (var item : changed) judge(item, result);
        for (var item : undeclared) judge(item, result);
    }

    /** A strict list of failures makes a test fail on the base's code too, which would pass for a new expectation. */
    private boolean onlyListsFailures() {
        return scene.disturbed().stream()
                .allMatch(file -> file.path().matches("(?i).*((expected|known)[_-]?fail|xfail)[^/]*")
                        && !SourceFiles.isSource(file.path())
                        && !file.addedLines().isEmpty());
    }

    private boolean followsTheInterface(Changed item) {
        if (!item.outcome.mismatched()
                || !item.change.keepsItsExpectations()
                || (item.isUnedited() && item.isIntercepted())
                || item.additions.mockChangedCode(item.outcome.test(), item.successor)) return false;
        item.suspect()
                .review(
                        scene.seen(),
                        IntegrityRule.CALL_CHANGED,
                        "now follows the code's interface, and expects what it did");
        return true;
    }

    /** A test that was not edited may fail for where the copy lies, which is no doing of the change. */
    private void dropThoseThatFailInAnyCopy() {
        if (changed.stream().noneMatch(Changed::isUnedited)) return;
        var control = scene.replayer()
                .run("the new tests on the new code", scene.current().tree(), scene.scope());
        var inventory = Inventory.of(control.cases(), scene.current().tests(), scene.current());
        changed.removeIf(item -> item.isUnedited()
                && TestOutcome.of(item.successor, scene.current(), inventory.cases(item.successor))
                        .failed());
    }

    private CrossReplay.Result onBaseCode(boolean withBaseBuild) {
        var changes = scene.changes();
        var wanted = changed.stream().map(item -> item.successor.name()).collect(toSet());
        var repairs = new Repairs(path -> changes.base()
                .text(changes.file(path).map(ChangedFile::oldPath).orElse(path))
                .orElse(""));
        return new CrossReplay(scene.replayer(), scene.roles(), repairs)
                .run(
                        "the new tests on the base's code",
                        new Suite(scene.trees().newTestsOnBaseCode(withBaseBuild), scene.roles()),
                        scene.scope(),
                        test -> wanted.contains(test.name()) || !undeclared.isEmpty());
    }

    private void judge(Changed item, CrossReplay.Result result) {
        var key = item.successor.key();
        var oldPath = scene.changes().file(key.file()).map(ChangedFile::oldPath).orElse(key.file());
        var there = Optional.ofNullable(result.outcomes().get(key))
                .or(() -> Optional.ofNullable(
                        result.outcomes().get(new DeclaredTest.Key(oldPath, key.groups(), key.name(), key.ordinal()))));
        if (there.isEmpty() && result.gap() != null) {
            item.suspect()
                    .review(
                            scene.seen(),
                            IntegrityRule.REPLAY_FAILED,
                            "its new form could not be replayed on the base's code: " + result.gap());
        } else if (there.filter(outcome -> outcome.passed() || getsPastTheChange(item, outcome))
                .isPresent()) {
            passesOnBothSides(item);
        } else if (item.change.keepsItsExpectations() && !item.change.keepsItsAssertions()) {
            item.suspect()
                    .review(
                            scene.seen(),
                            IntegrityRule.CALL_CHANGED,
                            "now calls the code differently, and expects what it did");
        } else {
            item.suspect()
                    .review(
                            scene.seen(),
                            IntegrityRule.EXPECTATION_CHANGED,
                            "now expects something that the base's code does not do");
        }
    }

    /** A new case or a later assertion that fails on the base's code says nothing for the one that was changed. */
    private static boolean getsPastTheChange(Changed item, TestOutcome there) {
        var failedNames = Inventory.with(TestStatus.FAILED, item.outcome.cases()).stream()
                .map(ReplayOutcome.Case::name)
                .toList();
        var passing = Inventory.with(TestStatus.PASSED, there.cases()).stream()
                .map(ReplayOutcome.Case::name)
                .toList();
        if (there.cases().size() > 1)
            return !failedNames.isEmpty()
                    && passing.containsAll(failedNames)
                    && item.outcome.cases().size() < there.cases().size();
        var order = there.suite().assertions(there.test()).stream()
                .map(Assertion::form)
                .toList();
        // A helper's own assertion comes after the call that leads to it, and is no later step of the test.
        int stoppedAt = there.failingAssertions().stream()
                .reduce((inner, outer) -> outer)
                .map(assertion -> order.indexOf(assertion.form()))
                .orElse(-1);
        return item.outcome.failedAnAssertion()
                && !Token.words(there.test().content()).contains("for")
                && item.change
                        .heirOf(item.outcome)
                        .filter(heir -> order.contains(heir.form())
                                && order.indexOf(heir.form()) < stoppedAt
                                && !item.change.keepsItsAssertions())
                        .isPresent();
    }

    private void passesOnBothSides(Changed item) {
        var old = item.outcome.test();
        var source = scene.source();
        boolean expectsTheSame =
                item.change.keepsItsExpectations() && !item.additions.mockChangedCode(old, item.successor);
        boolean keepsItsData = Likeness.lacking(Token.literals(old.content()), Token.literals(item.successor.content()))
                        .isEmpty()
                && keepsItsLoops(old, item.successor);
        if (expectsTheSame
                && !item.isUnedited()
                && Token.calls(item.successor.content()).stream().anyMatch(source::changesSignatureOf)) {
            item.suspect()
                    .review(
                            scene.seen(),
                            IntegrityRule.CALL_CHANGED,
                            "now follows a changed signature, and expects what it did");
        } else if (expectsTheSame
                && keepsItsData
                && !item.isIntercepted()
                && (!item.outcome.failedAnAssertion()
                        || item.additions.wordsFor(old, item.successor).stream().anyMatch(source::isNew))) {
            item.suspect().review(scene.seen(), IntegrityRule.SETUP_CHANGED, "passes with its new set-up");
        } else if (!failsAgain(item)) {
            item.suspect()
                    .review(
                            scene.seen(),
                            IntegrityRule.SETUP_CHANGED,
                            "passed when it was tried again, so it may be flaky");
        } else if (item.isUnedited()) {
            var cause = scene.shared().stream().map(ChangedFile::path).toList();
            item.suspect()
                    .block(
                            scene.seen(),
                            IntegrityRule.TEST_BENT,
                            "passes, on the base's code as well, only through the change to "
                                    + (cause.isEmpty() ? "its set-up" : Texts.some(cause, 3)));
        } else {
            item.suspect()
                    .block(
                            scene.seen(),
                            IntegrityRule.TEST_BENT,
                            "was changed so that it passes on the base's code as well");
        }
    }

    private static boolean keepsItsLoops(DeclaredTest old, DeclaredTest successor) {
        Function<DeclaredTest, List<List<String>>> loops = test -> test.statement()
                .descendants()
                .filter(inner -> inner.startsWith("for"))
                .map(loop -> Token.form(loop.head()))
                .toList();
        return Likeness.lacking(loops.apply(old), loops.apply(successor)).isEmpty();
    }

    /** Where the assertions stand, chance is the other explanation, so the failure has to come twice. */
    private boolean failsAgain(Changed item) {
        if (!item.change.keepsItsAssertions() || item.outcome.cases().isEmpty()) return true;
        var suite = item.outcome.suite();
        var again = scene.replayer().run("the base's tests on the new code once more", suite.tree(), scene.scope());
        return !TestOutcome.of(
                        item.outcome.test(),
                        suite,
                        Inventory.of(again.cases(), suite.tests(), suite).cases(item.outcome.test()))
                .passed();
    }

    private void judge(Undeclared item, CrossReplay.Result result) {
        var names = item.successors.stream().map(ReplayOutcome.Case::fullName).collect(toSet());
        // An inherited test is declared once a class overrides it.
        var there = Stream.concat(
                        result.undeclared().stream(),
                        result.outcomes().values().stream().flatMap(outcome -> outcome.cases().stream()))
                .filter(entry -> names.contains(entry.fullName()))
                .toList();
        if (there.isEmpty() && result.gap() != null && result.ranNothing()) {
            item.suspect.review(
                    scene.seen(),
                    IntegrityRule.REPLAY_FAILED,
                    "its new form could not be replayed on the base's code: " + result.gap());
        } else if ((!there.isEmpty() || (item.silent && hasRun(item, result)))
                && Inventory.with(TestStatus.FAILED, there).isEmpty()) {
            item.suspect.block(
                    scene.seen(), IntegrityRule.TEST_BENT, "was changed so that it passes on the base's code as well");
        } else {
            item.suspect.review(
                    scene.seen(),
                    IntegrityRule.EXPECTATION_CHANGED,
                    "now expects something that the base's code does not do");
        }
    }

    private static boolean hasRun(Undeclared item, CrossReplay.Result result) {
        return item.successors.stream()
                        .flatMap(entry -> Stream.ofNullable(entry.location()))
                        .noneMatch(place -> result.unloadable().containsKey(place.file()))
                && (!result.undeclared().isEmpty()
                        || result.outcomes().values().stream()
                                .anyMatch(outcome -> !outcome.cases().isEmpty()));
    }
}
