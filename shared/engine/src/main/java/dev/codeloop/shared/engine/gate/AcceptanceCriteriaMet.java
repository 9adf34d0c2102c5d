package dev.codeloop.shared.engine.gate;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.Criterion;

/** The run proves every item of the checklist. */
final class AcceptanceCriteriaMet implements GateRule {
    @Override
    public String name() {
        return "acceptance_criteria_met";
    }

    @Override
    public int weight() {
        return 15;
    }

    @Override
    public Verdict judge(GateFacts facts, Policy policy) {
        var criteria = facts.criteria();
        if (criteria.isEmpty()) return new Verdict.NotApplicable("no checklist is named");
        var open = criteria.stream().filter(criterion -> !criterion.proved()).toList();
        int proved = criteria.size() - open.size();
        var counted = proved + " of " + Texts.count(criteria.size(), "item") + " proved";
        if (open.isEmpty()) return new Verdict.Met(counted);
        var first = open.get(0);
        var hint = first.status() == Criterion.Status.UNPROVED ? "" : "; name one, as in (test: `adds_tax`)";
        return new Verdict.Missed(
                proved / (double) criteria.size(),
                "%s; %s: %s%s".formatted(counted, first.place(), first.evidence(), hint));
    }
}
