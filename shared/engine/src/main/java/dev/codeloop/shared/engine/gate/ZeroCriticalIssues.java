package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;

/** The diagnosis has no blocker and nothing critical. */
final class ZeroCriticalIssues implements GateRule {
    @Override
    public String name() {
        return "zero_critical_issues";
    }

    @Override
    public int weight() {
        return 5;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var critical = facts.issues().stream()
                .filter(issue -> issue.severity().failsGate())
                .toList();
        if (critical.isEmpty()) return new Verdict.Met("no blocker or critical issue");
        return new Verdict.Missed(
                0,
                Texts.count(critical.size(), "issue") + ", first: "
                        + Texts.clip(critical.get(0).description(), 120));
    }
}
