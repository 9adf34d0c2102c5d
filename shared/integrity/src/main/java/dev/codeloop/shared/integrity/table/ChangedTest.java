package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.integrity.experiment.TestOutcome;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.Token;
import java.util.List;
import java.util.Optional;

/**
 * A test whose old version fails on the new code, and whose new version passes with no assertion lost.
 *
 * @param outcome of the old version on the new code
 * @param successor the new version
 */
record ChangedTest(TestOutcome outcome, DeclaredTest successor, Weakening edit, AddedTestCode additions) {
    /** Points at the assertion that replaced the failing one, if that is in the test's own file. */
    FailingOldTest failingOldTest() {
        return FailingOldTest.of(outcome, Optional.of(successor))
                .at(edit.replacementOf(outcome)
                        .filter(heir -> heir.file().equals(successor.file()))
                        .map(Assertion::place)
                        .orElse(successor.place()));
    }

    /** Whether only something around the test changed, such as a helper or a fixture. */
    boolean isUnedited() {
        return Token.form(outcome.test().content()).equals(Token.form(successor.content()));
    }

    /** Whether new code around the test could catch its failure. */
    boolean isIntercepted() {
        return additions.intercept(outcome, successor);
    }

    boolean expectsTheSame() {
        return edit.keepsItsExpectations() && !additions.mockChangedCode(outcome.test(), successor);
    }

    /** Whether the old version only asked for a name or a signature that has changed. */
    boolean followsTheInterface() {
        return outcome.mismatched() && expectsTheSame() && !(isUnedited() && isIntercepted());
    }

    boolean followsAChangedSignature(SourceChange source) {
        return expectsTheSame()
                && !isUnedited()
                && Token.calls(successor.content()).stream().anyMatch(source::changesSignatureOf);
    }

    /** Whether it checks the same data, and only prepares something that the new code needs. */
    boolean onlyHasNewSetUp(SourceChange source) {
        var old = outcome.test();
        return expectsTheSame()
                && TokenSimilarity.lacking(Token.literals(old.content()), Token.literals(successor.content()))
                        .isEmpty()
                && TokenSimilarity.lacking(loopsOf(old), loopsOf(successor)).isEmpty()
                && !isIntercepted()
                && (!outcome.failedAnAssertion()
                        || additions.wordsFor(old, successor).stream().anyMatch(source::isNew));
    }

    private static List<List<String>> loopsOf(DeclaredTest test) {
        return test.statement()
                .descendants()
                .filter(inner -> inner.startsWith("for"))
                .map(loop -> Token.form(loop.head()))
                .toList();
    }

    /**
     * Whether the part that was changed passes on the base's code. The test as a whole may still fail there, at a new
     * case or a later assertion, and that must not excuse the changed part.
     */
    boolean changedPartPasses(TestOutcome onBaseCode) {
        if (onBaseCode.passed()) return true;
        if (onBaseCode.cases().size() > 1) {
            var failed = namesOf(TestStatus.FAILED, outcome);
            return !failed.isEmpty()
                    && namesOf(TestStatus.PASSED, onBaseCode).containsAll(failed)
                    && outcome.cases().size() < onBaseCode.cases().size();
        }
        var order = onBaseCode.suite().assertions(onBaseCode.test()).stream()
                .map(Assertion::form)
                .toList();
        // The outermost one, since a helper's own assertion is listed after the call that leads to it.
        int stoppedAt = onBaseCode.failingAssertions().stream()
                .reduce((inner, outer) -> outer)
                .map(assertion -> order.indexOf(assertion.form()))
                .orElse(-1);
        return outcome.failedAnAssertion()
                && !Token.words(onBaseCode.test().content()).contains("for")
                && edit.replacementOf(outcome)
                        .filter(heir -> order.contains(heir.form())
                                && order.indexOf(heir.form()) < stoppedAt
                                && !edit.keepsItsAssertions())
                        .isPresent();
    }

    private static List<String> namesOf(TestStatus status, TestOutcome outcome) {
        return ResultsByTest.with(status, outcome.cases()).stream()
                .map(ReplayOutcome.TestResult::name)
                .toList();
    }
}
