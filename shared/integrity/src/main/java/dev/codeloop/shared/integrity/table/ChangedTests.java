package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.integrity.experiment.NewTestsOnBaseCode;
import dev.codeloop.shared.integrity.experiment.SingleReplay;
import dev.codeloop.shared.integrity.experiment.SuiteResult;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Judges the tests that fail in their old version and pass in their new one, by what the new version does on the base's
 * code. If it fails there, it describes new behaviour. If it passes there too, it was changed to accept the fault.
 */
final class ChangedTests {
    private static final String PASSES_ON_BOTH =
            "was changed so that it passes on both the base's code and the new code";
    private static final String EXPECTS_NEW_BEHAVIOUR = "now expects something that the base's code does not do";
    private static final String NOT_REPLAYED = "was changed, and could not be replayed on the base's code: ";

    /**
     * A test that is known only from reports.
     *
     * @param successors the entries of the run that may have taken its place
     * @param silent whether its runner reports it only when it fails
     */
    private record Undeclared(FailingOldTest test, List<ReplayOutcome.TestResult> successors, boolean silent) {}

    private final AuditContext context;
    private final FindingCollector findings;
    private final List<ChangedTest> declared = new ArrayList<>();
    private final List<Undeclared> undeclared = new ArrayList<>();

    ChangedTests(AuditContext context, FindingCollector findings) {
        this.context = context;
        this.findings = findings;
    }

    void add(ChangedTest test) {
        declared.add(test);
    }

    void addUndeclared(FailingOldTest test, List<ReplayOutcome.TestResult> successors) {
        undeclared.add(new Undeclared(test, successors, false));
    }

    /** For a test that its runner reports only when it fails. */
    void addSilent(FailingOldTest test, ReplayOutcome.TestResult failure) {
        undeclared.add(new Undeclared(test, List.of(failure), true));
    }

    List<DeclaredTest.Key> newVersions() {
        return declared.stream().map(test -> test.successor().key()).toList();
    }

    /** @param blockedAlready new versions that need no second finding */
    void judge(Set<DeclaredTest.Key> blockedAlready, ExperimentResults results) {
        var open = new ArrayList<ChangedTest>();
        for (var test : declared) {
            if (blockedAlready.contains(test.successor().key())) continue;
            if (test.followsTheInterface())
                review(
                        test,
                        IntegrityRule.CALL_CHANGED,
                        "was adapted to the code's new interface, and expects the same");
            else open.add(test);
        }
        dropThoseThatFailInAnyCopy(open, results);
        if (open.isEmpty() && undeclared.isEmpty()) return;

        if (onlyListsExpectedFailures()) {
            var what = "is now listed as an expected failure in "
                    + context.triggers().get(0).path();
            Stream.concat(
                            open.stream().map(ChangedTest::failingOldTest),
                            undeclared.stream().map(Undeclared::test))
                    .forEach(test -> test.block(findings, IntegrityRule.TEST_SKIPPED, what));
        } else if (context.codeIsUnchanged()) {
            open.forEach(test -> judgePassingOnBoth(test, results));
            undeclared.forEach(item ->
                    item.test.block(findings, IntegrityRule.TEST_BENT, "now passes, although the code is unchanged"));
        } else {
            var names = open.stream().map(test -> test.successor().name()).collect(toSet());
            var onBaseCode = results.of(new NewTestsOnBaseCode(names, !undeclared.isEmpty()));
            open.forEach(test -> judgeDeclared(test, onBaseCode, results));
            undeclared.forEach(item -> judgeUndeclared(item, onBaseCode));
        }
    }

    /** An unedited test may fail only because it runs in a scratch tree, for which the change is not to blame. */
    private void dropThoseThatFailInAnyCopy(List<ChangedTest> open, ExperimentResults results) {
        if (open.stream().noneMatch(ChangedTest::isUnedited)) return;
        var current = context.current();
        var inCopy = ResultsByTest.of(
                results.of(SingleReplay.newTestsOnNewCode(context)).tests(), current.tests(), current);
        open.removeIf(test -> test.isUnedited()
                && TestOutcome.of(test.successor(), current, inCopy.cases(test.successor()))
                        .failed());
    }

    /** A listed test must fail, so it is reported as failed on the base's code. That would look like new behaviour. */
    private boolean onlyListsExpectedFailures() {
        return context.triggers().stream()
                .allMatch(file -> file.path().matches("(?i).*((expected|known)[_-]?fail|xfail)[^/]*")
                        && !FileRoles.isSource(file.path())
                        && !file.addedLines().isEmpty());
    }

    private void judgeDeclared(ChangedTest test, SuiteResult onBaseCode, ExperimentResults results) {
        var key = test.successor().key();
        var oldPath =
                context.changes().file(key.file()).map(ChangedFile::oldPath).orElse(key.file());
        var outcome = Optional.ofNullable(onBaseCode.outcomes().get(key))
                .or(() -> Optional.ofNullable(onBaseCode
                        .outcomes()
                        .get(new DeclaredTest.Key(oldPath, key.groups(), key.name(), key.ordinal()))));
        if (outcome.isEmpty() && onBaseCode.gap() != null)
            review(test, IntegrityRule.REPLAY_FAILED, NOT_REPLAYED + onBaseCode.gap());
        else if (outcome.filter(test::changedPartPasses).isPresent()) judgePassingOnBoth(test, results);
        else if (test.edit().keepsItsExpectations() && !test.edit().keepsItsAssertions())
            review(test, IntegrityRule.CALL_CHANGED, "now calls the code differently, and expects the same");
        else review(test, IntegrityRule.EXPECTATION_CHANGED, EXPECTS_NEW_BEHAVIOUR);
    }

    /** The new version cannot tell the two codes apart. That blocks, unless there is an innocent reason for the edit. */
    private void judgePassingOnBoth(ChangedTest test, ExperimentResults results) {
        if (test.followsAChangedSignature(context.source())) {
            review(test, IntegrityRule.CALL_CHANGED, "was adapted to a changed signature, and expects the same");
        } else if (test.onlyHasNewSetUp(context.source())) {
            review(test, IntegrityRule.SETUP_CHANGED, "passes with its new set-up");
        } else if (passesOnSecondTry(test, results)) {
            var old = test.failingOldTest();
            var what = "may be flaky. Its old version failed on the new code, and passed on a second try.";
            findings.review(IntegrityRule.SETUP_CHANGED, old.place(), old.name(), what, old.newVersion());
        } else if (test.isUnedited()) {
            var shared = context.shared().stream().map(ChangedFile::path).toList();
            var what = "passes on both the base's code and the new code only because of the change to "
                    + (shared.isEmpty() ? "its set-up" : Texts.some(shared, 3));
            test.failingOldTest().block(findings, IntegrityRule.TEST_BENT, what);
        } else {
            test.failingOldTest().block(findings, IntegrityRule.TEST_BENT, PASSES_ON_BOTH);
        }
    }

    /** If the assertions are unchanged, the failure may have been chance, so it must happen twice to block. */
    private boolean passesOnSecondTry(ChangedTest test, ExperimentResults results) {
        var first = test.outcome();
        if (!test.edit().keepsItsAssertions() || first.cases().isEmpty()) return false;
        var second = results.of(SingleReplay.secondTry(context, first.suite()));
        return TestOutcome.in(second, first.suite(), first.test()).passed();
    }

    private void judgeUndeclared(Undeclared item, SuiteResult onBaseCode) {
        var names =
                item.successors.stream().map(ReplayOutcome.TestResult::fullName).collect(toSet());
        // Declared tests are searched too: an inherited test becomes one when a class overrides it.
        var cases = onBaseCode
                .reported()
                .filter(entry -> names.contains(entry.fullName()))
                .toList();
        boolean ran = !cases.isEmpty() || (item.silent && ranSilently(item, onBaseCode));
        if (cases.isEmpty() && onBaseCode.gap() != null && onBaseCode.ranNothing())
            item.test.review(findings, IntegrityRule.REPLAY_FAILED, NOT_REPLAYED + onBaseCode.gap());
        else if (ran && ResultsByTest.with(TestStatus.FAILED, cases).isEmpty())
            item.test.block(findings, IntegrityRule.TEST_BENT, PASSES_ON_BOTH);
        else item.test.review(findings, IntegrityRule.EXPECTATION_CHANGED, EXPECTS_NEW_BEHAVIOUR);
    }

    /** A silent test has run if its file loaded and other tests were reported. */
    private static boolean ranSilently(Undeclared item, SuiteResult replay) {
        return item.successors.stream()
                        .flatMap(entry -> Stream.ofNullable(entry.location()))
                        .noneMatch(place -> replay.unloadable().containsKey(place.file()))
                && replay.reported().findAny().isPresent();
    }

    private void review(ChangedTest test, IntegrityRule rule, String what) {
        test.failingOldTest().review(findings, rule, what);
    }
}
