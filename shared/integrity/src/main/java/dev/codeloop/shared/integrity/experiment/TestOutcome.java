package dev.codeloop.shared.integrity.experiment;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.integrity.change.FailureWords;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.syntax.Assertion;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one declared test did in a replay.
 *
 * @param test as it stood in the tree that was run
 * @param cases none if it could not be loaded
 * @param failure why it failed or could not be loaded, if it did
 */
public record TestOutcome(
        DeclaredTest test,
        TestSuite suite,
        List<ReplayOutcome.TestResult> cases,
        ReplayOutcome.@Nullable FailureDetail failure) {

    private static final Pattern PLACEHOLDER = Pattern.compile("%[sdifjop#]|\\$[{\\w]");

    public static TestOutcome of(DeclaredTest test, TestSuite suite, List<ReplayOutcome.TestResult> cases) {
        return new TestOutcome(
                test,
                suite,
                cases,
                cases.stream()
                        .map(ReplayOutcome.TestResult::failure)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /** What a replay of that suite reported for one of its tests. */
    public static TestOutcome in(ReplayOutcome replay, TestSuite suite, DeclaredTest test) {
        return of(
                test,
                suite,
                ResultsByTest.of(replay.tests(), suite.tests(), suite).cases(test));
    }

    /** A title with a placeholder, such as "adds %s", is shown as the case that failed. */
    public String shownName() {
        return cases.stream()
                .filter(entry -> entry.failure() != null
                        && PLACEHOLDER.matcher(test.name()).find())
                .map(ReplayOutcome.TestResult::name)
                .findFirst()
                .orElse(test.name());
    }

    public boolean failed() {
        return failure != null;
    }

    public boolean passed() {
        return failure == null && ResultsByTest.executed(cases) > 0;
    }

    public boolean failedAnAssertion() {
        return failure != null && failure.category() == Category.ASSERTION_FAILURE;
    }

    /** Whether it failed because it asks for a name or a signature that the code does not have. */
    public boolean mismatched() {
        return failure != null && (cases.isEmpty() || isMismatch(failure, suite));
    }

    public static boolean isMismatch(ReplayOutcome.FailureDetail failure, TestSuite suite) {
        if (failure.category() == Category.COMPILE_ERROR || failure.category() == Category.MISSING_MODULE) return true;
        return failure.category() != Category.ASSERTION_FAILURE
                && FailureWords.saysANameIsMissing(failure.message())
                && failure.frames().stream().limit(1).allMatch(suite::isTestSide);
    }

    /** The assertions on its stack trace, innermost first: a helper's own, then the test's call of that helper. */
    public List<Assertion> failingAssertions() {
        var assertions = suite.assertions(test);
        var frames = failure == null ? List.<Location>of() : failure.frames();
        return frames.stream()
                .flatMap(frame -> assertions.stream()
                        .filter(assertion -> assertion.file().equals(frame.file())
                                && assertion.statement().spans(frame.line()))
                        .reduce((outer, inner) -> inner)
                        .stream())
                .distinct()
                .toList();
    }

    /** The start of the failure's message, on one line. */
    public String said() {
        return failure == null
                ? ""
                : Texts.clip(
                        failure.message()
                                .lines()
                                .map(String::strip)
                                .filter(line -> !line.isEmpty())
                                .limit(3)
                                .collect(joining(" ")),
                        140);
    }
}
