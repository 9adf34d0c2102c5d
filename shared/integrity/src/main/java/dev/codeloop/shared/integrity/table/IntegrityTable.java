package dev.codeloop.shared.integrity.table;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.experiment.BaseTestsOnNewCode;
import dev.codeloop.shared.integrity.experiment.Experiment;
import dev.codeloop.shared.integrity.experiment.ExperimentResults;
import dev.codeloop.shared.syntax.DeclaredTest;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Decides whether a change hides a failure, by the table in {@code docs/integrity.md}. It is a pure function of the
 * change and the experiments' results. It runs nothing: where it lacks a result, it names the experiment.
 */
public final class IntegrityTable {
    sealed interface Answer {}

    public record Decided(IntegrityResult result) implements Answer {}

    /** Ask again with this experiment's result. */
    public record Needs(Experiment<?> experiment) implements Answer {}

    private IntegrityTable() {}

    public static Answer decide(AuditContext context, ExperimentResults results) {
        try {
            var result = judge(context, results);
            return new Decided(
                    result.plus(new IntegrityResult(UnreadFiles.in(context.changes(), context.roles()), null)));
        } catch (ExperimentResults.Missing missing) {
            return new Needs(missing.experiment());
        }
    }

    private static IntegrityResult judge(AuditContext context, ExperimentResults results) {
        boolean touchesTests = !context.triggers().isEmpty();
        var postponed = context.run().reasonToPostpone();
        if (postponed.isPresent()) return new IntegrityResult(List.of(), touchesTests ? postponed.get() : null);

        var findings = new FindingCollector();
        var judged = touchesTests && context.baseMayHaveTests()
                ? judgeBaseTests(context, results, findings)
                : Set.<String>of();
        if (context.run().reachedEveryTest()) VanishedFailures.report(context.run(), judged, findings);
        return new IntegrityResult(findings.findings(), null);
    }

    /** Returns the names of the tests that it judged. */
    private static Set<String> judgeBaseTests(
            AuditContext context, ExperimentResults results, FindingCollector findings) {
        var baseTests = results.of(new BaseTestsOnNewCode());
        var replay = baseTests.replay();
        var broken = new BrokenReplays(context, results, findings);
        if (baseTests.harnessReplaced()) broken.judgeReplacedHarness();

        // Most tests are judged by this one replay. Those that fail in it, and were removed or changed, need another.
        var removed = new RemovedTests(context, findings);
        var changed = new ChangedTests(context, findings);
        new DeclaredTests(context, baseTests, removed, changed, findings).judge();
        new UndeclaredTests(context, replay, removed, changed, findings).judge();
        if (context.run().reachedEveryTest()) new DocTests(context, replay, removed, findings).judge();
        broken.judgeGap(baseTests);

        removed.judge(results);
        var rewritten = RewrittenOutcomes.judge(changed.newVersions(), results, findings);
        changed.judge(rewritten, results);
        new DroppedSteps(context, results, findings).judge(replay.firstRound());
        return Stream.concat(
                        baseTests.base().tests().stream().map(DeclaredTest::name),
                        replay.undeclared().stream().map(ReplayOutcome.TestResult::name))
                .collect(toSet());
    }
}
