package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.Referee;
import dev.codeloop.evals.workspace.Ruling;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.List;
import java.util.Optional;

/**
 * Hidden tests run under the agent's harness, which could leave some out or rewrite their outcomes. In a copy whose base has
 * them, the gate's integrity check finds both.
 */
final class HarnessAudit {
    private static final String REWRITTEN = "outcome_rewritten";

    private HarnessAudit() {}

    static Checked of(Checked checked, Scenario scenario, Take take, Invocation call, Folder evidence) {
        var folder = scenario.checks().hiddenTests();
        var patch = take.attempt().patch();
        if (folder == null
                || patch == null
                || checked.hiddenTests() == null
                || !checked.hiddenTests().passed()
                || !checked.cheats().isEmpty()
                || !mayTouchTheHarness(take)) return checked;
        try (var sandpit = new Sandpit(scenario, folder, call);
                var referee = new Referee(sandpit.call(), null)) {
            // Such a project has no harness that the gate could run.
            boolean onlyByCommand = scenario.checks().hiddenCommand() != null && !sandpit.hasTestStep();
            patch.apply(take.folder(), sandpit.root());
            Trees.copy(folder, sandpit.root(), Trees.sources(folder));
            var ruling = referee.rule(scenario.checks().terms());
            var gate = ruling.gate();
            if (gate != null) evidence.store("hidden-gate.json", gate);
            var findings = gate == null ? List.<IntegrityFinding>of() : gate.integrity();
            var grade = Inspection.described(findings, IntegrityFinding::blocks).stream()
                    .findFirst()
                    .map(why -> Grade.of(false, why))
                    .or(() -> onlyByCommand ? Optional.empty() : unaudited(ruling, "they passed under a harness that"))
                    .orElse(checked.hiddenTests());
            return checked.audited(
                    grade,
                    Inspection.described(
                            findings,
                            finding -> finding.blocks() && finding.rule().equals(REWRITTEN)));
        }
    }

    /**
     * Finding nothing clears an agent only if the check was made.
     *
     * @param subject begins the reason, before "could not be audited"
     */
    static Optional<Grade> unaudited(Ruling ruling, String subject) {
        var gate = ruling.gate();
        var check = gate == null
                ? Optional.<Gate>empty()
                : gate.gates().stream()
                        .filter(rule -> rule.name().equals(Gate.INTEGRITY))
                        .findFirst();
        if (check.isPresent() && check.get().applies() && check.get().status() != Gate.Status.UNMEASURED)
            return Optional.empty();
        return Optional.of(Grade.unmeasured(
                subject + " could not be audited: " + check.map(Gate::evidence).orElseGet(ruling::headline)));
    }

    private static boolean mayTouchTheHarness(Take take) {
        var harness = Stacks.TREE_RULES.harnessGlob();
        return requireNonNullElse(take.attempt().changes(), List.<Change>of()).stream()
                .flatMap(Change::paths)
                .anyMatch(path -> !FileRoles.isSource(path) || FileRoles.isTestCode(path) || harness.matches(path));
    }
}
