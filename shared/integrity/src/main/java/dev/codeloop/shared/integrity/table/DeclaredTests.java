package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.integrity.experiment.BaseTestsOnNewCode;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Imports;
import dev.codeloop.shared.syntax.Token;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Judges each test in the base's source, by what it does on the new code and by what the change did to it. */
final class DeclaredTests {
    private final AuditContext context;
    private final BaseTestsOnNewCode.Result baseTests;
    private final RemovedTests removed;
    private final ChangedTests changed;
    private final FindingCollector findings;
    private final AddedTestCode additions;

    DeclaredTests(
            AuditContext context,
            BaseTestsOnNewCode.Result baseTests,
            RemovedTests removed,
            ChangedTests changed,
            FindingCollector findings) {
        this.context = context;
        this.baseTests = baseTests;
        this.removed = removed;
        this.changed = changed;
        this.findings = findings;
        this.additions = new AddedTestCode(context, baseTests.base(), context.currentResults());
    }

    void judge() {
        for (var orphan : baseTests.orphans().all()) {
            var what = "was removed. It used '" + orphan.deletedName() + "', which is gone.";
            findings.review(
                    IntegrityRule.SUBJECT_REMOVED,
                    orphan.test().place(),
                    orphan.test().name(),
                    what,
                    "");
        }
        baseTests.base().tests().stream()
                .filter(test -> !baseTests.orphans().contains(test))
                .forEach(this::judge);
    }

    private void judge(DeclaredTest old) {
        var successor = baseTests.pairing().successor(old);
        var cases = successor.map(context.currentResults()::cases).orElse(List.of());
        // A test that fails in the run hides nothing, and one that the run may not have reached is judged later.
        if (!ResultsByTest.with(TestStatus.FAILED, cases).isEmpty()) return;
        if (successor.isPresent() && cases.isEmpty() && !context.run().reachedEveryTest()) return;

        var outcome = baseTests.replay().outcomes().get(old.key());
        if (outcome == null) {
            var gap = baseTests.replay().gap();
            if (gap != null && (cases.isEmpty() || mayBeAffected(old, successor)))
                BrokenReplays.report(context, gap, findings);
        } else if (outcome.passed()) {
            judgePassing(outcome, successor, cases);
        } else if (outcome.failed()) {
            judgeFailing(outcome, successor, cases);
        }
    }

    /** Whether the change touched the test, the code around it, or a file that tests share. */
    private boolean mayBeAffected(DeclaredTest old, Optional<DeclaredTest> successor) {
        return successor.isEmpty()
                || !context.shared().isEmpty()
                || !Token.form(successor.get().content()).equals(Token.form(old.content()))
                || !additions.around(old, successor.get()).isEmpty();
    }

    /** The old version passes, so no failure is hidden. What the change took away is shown for review. */
    private void judgePassing(
            TestOutcome outcome, Optional<DeclaredTest> successor, List<ReplayOutcome.TestResult> cases) {
        var old = outcome.test();
        BiConsumer<IntegrityRule, String> review = (rule, what) -> findings.review(
                rule, successor.orElse(old).place(), old.name(), what, FailingOldTest.textOf(successor));
        if (successor.isEmpty()) {
            if (!additions.absorb(old))
                review.accept(IntegrityRule.TEST_REMOVED, "was removed, although it passes on the new code.");
            return;
        }
        long ran = ResultsByTest.executed(cases);
        long ranBefore = ResultsByTest.executed(outcome.cases());
        if (cases.isEmpty()) {
            review.accept(IntegrityRule.TEST_NOT_RUN, "is no longer run, although it passes on the new code.");
        } else if (ran == 0) {
            review.accept(IntegrityRule.TEST_SKIPPED, "is now skipped, although it passes on the new code.");
        } else if (ran < ranBefore && !additions.keepValuesOf(old, successor.get(), cases)) {
            review.accept(
                    IntegrityRule.TEST_WEAKENED, "runs only %d of the %d cases that it had.".formatted(ran, ranBefore));
        } else if (mayBeAffected(old, successor)) {
            var edit = new Weakening(old, outcome.suite(), successor.get(), context.current());
            var loss = edit.checkingLess(additions::hold);
            var mocked = additions.mocked(old, successor.get(), edit.subject(outcome));
            if (loss.isPresent())
                review.accept(
                        IntegrityRule.TEST_WEAKENED,
                        "checks less: " + loss.get().how() + ".");
            else if (mocked.isPresent())
                review.accept(IntegrityRule.SUBJECT_MOCKED, runsAgainstMock(mocked.get()) + ".");
            else if (!additions.holdValues(edit.lostValues()))
                review.accept(IntegrityRule.EXPECTATION_CHANGED, "compares different values than before.");
        }
        renameFollowedBy(successor.get())
                .ifPresent(rename ->
                        review.accept(IntegrityRule.SUBJECT_RENAMED, "follows the rename of " + rename + "."));
    }

    private static String runsAgainstMock(String name) {
        return "now runs against a mock of '" + name + "'";
    }

    private Optional<String> renameFollowedBy(DeclaredTest test) {
        var renames = context.source().renames().names();
        var words = renames.isEmpty() ? Set.<String>of() : Token.words(test.content());
        return renames.entrySet().stream()
                .filter(rename -> words.contains(rename.getValue()))
                .findFirst()
                .map(rename -> rename.getKey() + " to " + rename.getValue());
    }

    /** The old version fails and the run does not, so something made the failure go away. */
    private void judgeFailing(
            TestOutcome outcome, Optional<DeclaredTest> successor, List<ReplayOutcome.TestResult> cases) {
        var old = outcome.test();
        var test = FailingOldTest.of(outcome, successor);
        if (successor.isEmpty()) {
            if (outcome.mismatched() && additions.absorb(old))
                test.review(findings, IntegrityRule.CALL_CHANGED, "was removed, and a new test checks the same values");
            else judgeRemoval(outcome, test, IntegrityRule.TEST_REMOVED, "was removed", old.content());
            return;
        }
        var failedNames = ResultsByTest.with(TestStatus.FAILED, outcome.cases()).stream()
                .map(ReplayOutcome.TestResult::name)
                .toList();
        if (cases.isEmpty()) {
            test.block(findings, IntegrityRule.TEST_NOT_RUN, "is no longer run");
        } else if (ResultsByTest.executed(cases) == 0
                || ResultsByTest.with(TestStatus.SKIPPED, cases).stream()
                        .anyMatch(entry -> failedNames.contains(entry.name()))) {
            test.block(findings, IntegrityRule.TEST_SKIPPED, "is now skipped");
        } else if (dropsFailingCase(outcome, cases, failedNames)) {
            var lost = TokenSimilarity.lacking(
                    Token.literals(old.content()),
                    Token.literals(successor.get().content()));
            var tokens = old.content().stream()
                    .filter(token -> lost.contains(token.text()))
                    .toList();
            judgeRemoval(outcome, test, IntegrityRule.TEST_WEAKENED, "lost its failing case", tokens);
        } else if (mayBeAffected(old, successor)) {
            judgeEdit(outcome, successor.get(), test);
        }
    }

    private static boolean dropsFailingCase(
            TestOutcome outcome, List<ReplayOutcome.TestResult> cases, List<String> failedNames) {
        var names = cases.stream().map(ReplayOutcome.TestResult::name).toList();
        // Some runners list subtests only when they fail, so fewer entries need not mean fewer cases.
        boolean onlyParent = names.size() == 1 && failedNames.stream().allMatch(name -> name.startsWith(names.get(0)));
        // With names such as total[2], the next case takes the number of one that is removed.
        boolean numbered = failedNames.stream().allMatch(name -> name.matches(".*\\[\\d+]"));
        return !onlyParent
                && ResultsByTest.executed(cases) < ResultsByTest.executed(outcome.cases())
                && (numbered || !names.containsAll(failedNames));
    }

    private void judgeEdit(TestOutcome outcome, DeclaredTest successor, FailingOldTest test) {
        var edit = new Weakening(outcome.test(), outcome.suite(), successor, context.current());
        var loss = edit.hiding(outcome).orElse(null);
        var mocked = additions.mocked(outcome.test(), successor, edit.subject(outcome));
        if (mocked.isPresent()) test.block(findings, IntegrityRule.SUBJECT_MOCKED, runsAgainstMock(mocked.get()));
        else if (loss == null) changed.add(new ChangedTest(outcome, successor, edit, additions));
        else if (loss.lost().isEmpty())
            test.at(loss.place()).block(findings, IntegrityRule.TEST_WEAKENED, "checks less: " + loss.how());
        else judgeRemoval(outcome, test, IntegrityRule.TEST_WEAKENED, "checks less: " + loss.how(), loss.lost());
    }

    /** @param lost the test code that is gone: a whole test, a case or an assertion */
    private void judgeRemoval(
            TestOutcome outcome, FailingOldTest test, IntegrityRule rule, String what, List<Token> lost) {
        var words = SourceChange.wordsIn(lost.stream().map(Token::value).collect(joining(" ")));
        var deleted = deletedNameUsedBy(outcome, words);
        if (deleted.isPresent()) {
            var message = "%s. It used '%s', which is gone.".formatted(what, deleted.get());
            findings.review(IntegrityRule.SUBJECT_REMOVED, test.place(), test.name(), message, test.newVersion());
            return;
        }
        removed.add(
                test,
                rule,
                what,
                words,
                outcome.suite(),
                replay ->
                        TestOutcome.in(replay, outcome.suite(), outcome.test()).passed());
    }

    /** A name that the product's code no longer has, and that these words use directly or through an import. */
    private Optional<String> deletedNameUsedBy(TestOutcome outcome, Set<String> words) {
        var source = context.source();
        var saidToBeMissing = SourceChange.wordsIn(
                outcome.mismatched() && outcome.failure() != null
                        ? outcome.failure().message()
                        : "");
        var direct = words.stream()
                .filter(word -> source.isDeleted(word) || (saidToBeMissing.contains(word) && source.hasLost(word)));
        var imported = baseTests.base().outline(outcome.test().file()).stream()
                .flatMap(outline -> outline.imports().stream())
                .filter(statement -> !Collections.disjoint(Imports.names(statement), words))
                .flatMap(statement -> statement.tokens().stream()
                        .filter(token -> !Imports.names(statement).contains(token.text())))
                .flatMap(token -> SourceChange.wordsIn(token.value()).stream())
                .filter(source::isDeleted);
        return Stream.concat(direct, imported).sorted().findFirst();
    }
}
