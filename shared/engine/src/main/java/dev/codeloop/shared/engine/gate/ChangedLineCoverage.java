package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;

/** The tests ran enough of the changed source lines. With no threshold set, it only reports the coverage. */
final class ChangedLineCoverage implements GateRule {
    static final String NAME = "changed_line_coverage";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int weight() {
        return 10;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var coverage = facts.coverage();
        var threshold = policy.coverage();
        if (!threshold.isSet())
            return new Verdict.NotApplicable("no bar is set"
                    + (coverage == null || coverage.linesTotal() == 0 ? "" : "; the tests ran " + coverage.describe()));
        if (coverage == null) return new Verdict.NotApplicable("there is no base to compare with");
        if (!coverage.unmeasured().isEmpty()) {
            return new Verdict.Unmeasured("nothing measured " + Texts.some(coverage.unmeasured(), 3)
                    + "; verify with passing tests that load it, have the test command write coverage/lcov.info or coverage.xml, or list it under coverage.exclude in "
                    + Config.PATH);
        }
        if (coverage.linesTotal() == 0) return new Verdict.Met("no source line that can run has changed");
        var measured = "the tests ran " + coverage.describe();
        if (100 * coverage.share() >= threshold.percent() - 1e-9) return new Verdict.Met(measured);
        return new Verdict.Missed(
                100 * coverage.share() / threshold.percent(),
                "%s, below %s%%; add tests for %s"
                        .formatted(
                                measured,
                                Texts.decimal(threshold.percent()),
                                Texts.some(
                                        coverage.uncovered().stream()
                                                .map(Object::toString)
                                                .toList(),
                                        3)));
    }
}
