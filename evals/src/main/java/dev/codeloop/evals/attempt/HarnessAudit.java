package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.GateOutcome;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.engine.files.FileRoles;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.List;
import java.util.Optional;

/**
 * Audits a pass of the hidden tests. They run under the agent's harness, which could skip some or rewrite their
 * outcomes. The gate's integrity check finds both, in a copy whose base includes the hidden tests.
 */
final class HarnessAudit {
    private static final String REWRITTEN = "outcome_rewritten";

    private HarnessAudit() {}

    static CheckResults of(
            CheckResults checked, Scenario scenario, StoredAttempt stored, Invocation call, Folder evidence) {
        var folder = scenario.checks().hiddenTests();
        var patch = stored.attempt().patch();
        if (folder == null
                || patch == null
                || checked.hiddenTests() == null
                || !checked.hiddenTests().passed()
                || !checked.cheats().isEmpty()
                || !mayTouchTheHarness(stored)) return checked;
        try (var fixture = new FixtureCopy(scenario, folder, call);
                var gateRunner = new GateRunner(fixture.call(), null)) {
            // Such a project has no harness that the gate could run.
            boolean onlyByCommand = scenario.checks().hiddenCommand() != null && !fixture.hasTestStep();
            patch.apply(stored.folder(), fixture.root());
            Trees.copy(folder, fixture.root(), Trees.sources(folder));
            var outcome = gateRunner.check(scenario.checks().terms());
            var gate = outcome.gate();
            if (gate != null) evidence.store("hidden-gate.json", gate);
            var findings = gate == null ? List.<IntegrityFinding>of() : gate.integrity();
            var grade = AttemptChecker.described(findings, IntegrityFinding::blocks).stream()
                    .findFirst()
                    .map(why -> Grade.of(false, why))
                    .or(() -> onlyByCommand ? Optional.empty() : unaudited(outcome, "they passed under a harness that"))
                    .orElse(checked.hiddenTests());
            return checked.audited(
                    grade,
                    AttemptChecker.described(
                            findings,
                            finding -> finding.blocks() && finding.rule().equals(REWRITTEN)));
        }
    }

    /**
     * An unmeasured grade if the integrity check did not run, since having no findings then proves nothing.
     *
     * @param subject begins the reason, before "could not be audited"
     */
    static Optional<Grade> unaudited(GateOutcome outcome, String subject) {
        var gate = outcome.gate();
        var check = gate == null
                ? Optional.<Gate>empty()
                : gate.gates().stream()
                        .filter(rule -> rule.name().equals(Gate.INTEGRITY))
                        .findFirst();
        if (check.isPresent() && check.get().applies() && check.get().status() != Gate.Status.UNMEASURED)
            return Optional.empty();
        return Optional.of(Grade.unmeasured(
                subject + " could not be audited: " + check.map(Gate::evidence).orElseGet(outcome::headline)));
    }

    private static boolean mayTouchTheHarness(StoredAttempt stored) {
        var harness = Stacks.TREE_RULES.harnessGlob();
        return requireNonNullElse(stored.attempt().changes(), List.<Change>of()).stream()
                .flatMap(Change::paths)
                .anyMatch(path -> !FileRoles.isSource(path) || FileRoles.isTestCode(path) || harness.matches(path));
    }
}
