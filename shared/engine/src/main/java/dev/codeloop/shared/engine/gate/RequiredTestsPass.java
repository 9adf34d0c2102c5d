package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.TestCounts;

/** The whole test suite ran, and nothing in it failed. */
final class RequiredTestsPass implements GateRule {
    @Override
    public String name() {
        return "required_tests_pass";
    }

    @Override
    public int weight() {
        return 30;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var steps = facts.steps(StepKind.TEST);
        var tests = TestCounts.ofSteps(steps);
        if (tests.failed() > 0) return new Verdict.Missed(tests.passed() / (double) tests.executed(), tests.describe());
        if (facts.selection().skipTests()) return new Verdict.Unmeasured("the run skipped the tests");
        var verdict = Verdict.ofSteps(steps, step -> step.status() == StepStatus.FAIL);
        if (!(verdict instanceof Verdict.Met)) return verdict;
        if (!facts.selection().coversEverything())
            return new Verdict.Unmeasured("the run had only some of the tests ("
                    + facts.selection().describe() + "), and the gate needs them all");
        if (tests.executed() == 0) return new Verdict.Unmeasured("no test was executed");
        if (facts.imported() && !policy.allowImported()) {
            return new Verdict.Unmeasured(
                    "the reports were imported, which only gate_check.allow_imported accepts; run verify");
        }
        return new Verdict.Met(tests.describe()
                + (facts.imported() ? " (imported)" : "")
                + (steps.stream().anyMatch(StepRecord::exitCodeOnly) ? " (by exit code only, with no report)" : "")
                + (facts.testsLeftOut() == 0
                        ? ""
                        : " (the sparse checkout leaves out " + Texts.count(facts.testsLeftOut(), "test file") + ")")
                + (facts.flakyTests().isEmpty() ? "" : "; flaky: " + Texts.some(facts.flakyTests(), 3)));
    }
}
