package dev.codeloop.shared.integrity.change;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;

/** A test file with a {@code main} of its own in place of the runner. It is reported, as one test, only when it fails. */
public final class OwnHarness {
    private OwnHarness() {}

    /** Whether the entry stands for a whole target that has a {@code main} of its own in that suite. */
    public static boolean isOne(ReplayOutcome.TestResult entry, TestSuite suite) {
        var place = entry.location();
        return place != null
                && entry.name().equals(entry.suite())
                && InlineTests.mayBeIn(entry.suite())
                && suite.isTestSide(place)
                && suite.outline(place.file()).stream()
                        .flatMap(outline -> outline.statements().stream())
                        .anyMatch(statement -> statement.syntax().isOwnMain(statement));
    }
}
