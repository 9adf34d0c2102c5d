package dev.codeloop.shared.integrity.audit;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.syntax.Declaration;

/** A Cargo test target with {@code harness = false}. It is reported, as one test, only when it fails. */
final class OwnHarness {
    private OwnHarness() {}

    /** Whether the entry stands for a whole target that has a {@code main} of its own in that suite. */
    static boolean isOne(ReplayOutcome.Case entry, Suite suite) {
        var place = entry.location();
        return place != null
                && entry.name().equals(entry.suite())
                && InlineTests.mayBeIn(entry.suite())
                && suite.isTestSide(place)
                && suite.outline(place.file()).stream()
                        .flatMap(outline -> outline.statements().stream())
                        .flatMap(statement -> Declaration.of(statement).stream())
                        .anyMatch(declared ->
                                declared.callable() && declared.name().equals("main"));
    }
}
