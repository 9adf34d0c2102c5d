package dev.codeloop.shared.integrity.audit;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.diagnosis.Category;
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
 * @param trouble why it failed or could not be loaded, if it did
 */
record TestOutcome(
        DeclaredTest test, Suite suite, List<ReplayOutcome.Case> cases, ReplayOutcome.@Nullable Trouble trouble) {

    private static final Pattern PLACEHOLDER = Pattern.compile("%[sdifjop#]|\\$[{\\w]");

    static TestOutcome of(DeclaredTest test, Suite suite, List<ReplayOutcome.Case> cases) {
        return new TestOutcome(
                test,
                suite,
                cases,
                cases.stream()
                        .map(ReplayOutcome.Case::trouble)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null));
    }

    /** What a replay of that suite reported for one of its tests. */
    static TestOutcome in(ReplayOutcome replay, Suite suite, DeclaredTest test) {
        return of(
                test, suite, Inventory.of(replay.cases(), suite.tests(), suite).cases(test));
    }

    /** A title with a placeholder, such as "adds %s", is shown as the case that failed. */
    String shownName() {
        return cases.stream()
                .filter(entry -> entry.trouble() != null
                        && PLACEHOLDER.matcher(test.name()).find())
                .map(ReplayOutcome.Case::name)
                .findFirst()
                .orElse(test.name());
    }

    boolean failed() {
        return trouble != null;
    }

    boolean passed() {
        return trouble == null && Inventory.executed(cases) > 0;
    }

    boolean failedAnAssertion() {
        return trouble != null && trouble.category() == Category.ASSERTION_FAILURE;
    }

    /** Whether it failed because it asks for a name or a signature that the code does not have. */
    boolean mismatched() {
        return trouble != null && (cases.isEmpty() || isMismatch(trouble, suite));
    }

    static boolean isMismatch(ReplayOutcome.Trouble trouble, Suite suite) {
        if (trouble.category() == Category.COMPILE_ERROR || trouble.category() == Category.MISSING_MODULE) return true;
        return trouble.category() != Category.ASSERTION_FAILURE
                && FailureWords.saysANameIsMissing(trouble.message())
                && trouble.frames().stream().limit(1).allMatch(suite::isTestSide);
    }

    /** The assertions on its stack trace, innermost first: a helper's own, then the test's call of that helper. */
    List<Assertion> failingAssertions() {
        var assertions = suite.assertions(test);
        var frames = trouble == null ? List.<Location>of() : trouble.frames();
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
    String said() {
        return trouble == null
                ? ""
                : Texts.clip(
                        trouble.message()
                                .lines()
                                .map(String::strip)
                                .filter(line -> !line.isEmpty())
                                .limit(3)
                                .collect(joining(" ")),
                        140);
    }
}
