package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.DeletedCode;
import dev.codeloop.shared.integrity.change.TestSuite;
import dev.codeloop.shared.integrity.experiment.DeletedCodePutBack;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Judges failing tests, cases and assertions that were removed. That is honest if the code that they tested went too. */
final class RemovedTests {
    private record Removal(
            FailingOldTest test, IntegrityRule rule, String what, TestSuite suite, Predicate<ReplayOutcome> passesIn) {}

    private final DeletedCode deletedCode;
    private final FindingCollector findings;
    private final List<Removal> undecided = new ArrayList<>();

    RemovedTests(AuditContext context, FindingCollector findings) {
        this.deletedCode = new DeletedCode(context.source());
        this.findings = findings;
    }

    /**
     * @param rule the one that blocks, if the removal hides a failure
     * @param removedWords the words of the test code that is gone
     * @param passesIn whether a replay of {@code suite} shows this test passing
     */
    void add(
            FailingOldTest test,
            IntegrityRule rule,
            String what,
            Set<String> removedWords,
            TestSuite suite,
            Predicate<ReplayOutcome> passesIn) {
        var deleted =
                removedWords.stream().filter(deletedCode::includes).sorted().findFirst();
        if (deleted.isPresent())
            test.review(
                    findings, IntegrityRule.FEATURE_REMOVED, what + " along with the code for '" + deleted.get() + "'");
        else undecided.add(new Removal(test, rule, what, suite, passesIn));
    }

    /** A test that passes once the deleted branches are back was a test of those branches. */
    void judge(ExperimentResults results) {
        var bySuite = undecided.stream().collect(groupingBy(Removal::suite, LinkedHashMap::new, toList()));
        bySuite.forEach((suite, removals) -> {
            var replay = results.of(new DeletedCodePutBack(suite.tree()));
            for (var removal : removals) {
                if (replay.filter(removal.passesIn).isPresent())
                    removal.test.review(
                            findings,
                            IntegrityRule.FEATURE_REMOVED,
                            removal.what + " along with the code that it needs");
                else removal.test.block(findings, removal.rule, removal.what);
            }
        });
    }
}
