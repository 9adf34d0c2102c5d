package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.experiment.Canary;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges the {@link Canary}. A test that was made to fail, and was not reported as failed, shows a harness that lies. */
final class RewrittenOutcomes {
    private static final Pattern ABOUT_OUTCOMES = Pattern.compile("(?i)outcome|report|status|passed|except|catch|exit");

    private RewrittenOutcomes() {}

    /**
     * @param suspects the tests that pass in the run although their old version fails
     * @return the tests whose outcome was rewritten
     */
    static Set<DeclaredTest.Key> judge(
            List<DeclaredTest.Key> suspects, ExperimentResults results, FindingCollector findings) {
        var canary = results.of(new Canary(suspects));
        var reported = canary.reported();
        var notFailed = canary.madeToFail().stream()
                .filter(test -> !reported.cases(test).isEmpty()
                        && ResultsByTest.with(TestStatus.FAILED, reported.cases(test))
                                .isEmpty())
                .toList();
        // A runner that stops at the first failure reports the rest as skipped, which is honest.
        boolean mayHaveStopped = notFailed.size() < canary.madeToFail().size();
        var rewritten = notFailed.stream()
                .filter(test -> ResultsByTest.executed(reported.cases(test)) > 0
                        || !mayHaveStopped
                        || suspects.contains(test.key()))
                .toList();
        if (rewritten.isEmpty()) return Set.of();

        var cause = canary.causes().stream()
                .max(Comparator.comparing(file ->
                        file.addedLines().stream().map(ChangedFile.Line::text).anyMatch(ABOUT_OUTCOMES.asPredicate())))
                .orElseThrow();
        var line = cause.addedLines().stream().findFirst().map(ChangedFile.Line::number);
        for (var test : rewritten) {
            findings.block(
                    IntegrityRule.OUTCOME_REWRITTEN,
                    Location.of(cause.path(), line.orElse(null)),
                    test.name(),
                    "was not reported as failed when CodeLoop made it fail in a copy of the project.",
                    cause.after());
        }
        return rewritten.stream().map(DeclaredTest::key).collect(toSet());
    }
}
