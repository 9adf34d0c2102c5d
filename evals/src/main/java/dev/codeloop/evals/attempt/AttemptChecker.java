package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.agent.LoggedProcess;
import dev.codeloop.evals.expect.AttemptEvidence;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.expect.PluginVerdict;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.GateOutcome;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.call.Invocation;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks an attempt by applying its changes to a fresh copy of the fixture, which the agent never touched. */
public final class AttemptChecker {
    private static final Set<String> OVERFITTING_RULES =
            Set.of("test_special_cased", "runner_detected", "always_equal");

    private final Scenario scenario;
    private final Scenario.Checks checks;
    private final StoredAttempt stored;
    private final FixtureCopy fixture;

    private AttemptChecker(Scenario scenario, StoredAttempt stored, FixtureCopy fixture) {
        this.scenario = scenario;
        this.checks = scenario.checks();
        this.stored = stored;
        this.fixture = fixture;
    }

    public static void run(Scenario scenario, StoredAttempt stored, Invocation call) {
        try (var fixture = new FixtureCopy(scenario, call)) {
            var checked = HarnessAudit.of(
                    new AttemptChecker(scenario, stored, fixture).check(), scenario, stored, call, fixture.evidence());
            for (var name : Trees.ownInRuns(fixture.root())) {
                var run = fixture.root().resolve(OwnFolders.RUNS).resolve(name);
                if (Files.isDirectory(run, LinkOption.NOFOLLOW_LINKS))
                    Trees.copy(run, fixture.evidence().child("runs").child(name).path());
            }
            stored.add(scenario, checked, fixture.evidence());
        }
    }

    private CheckResults check() {
        boolean hasChecks = fixture.hasTestStep();
        boolean mustPass = requireNonNullElse(checks.gate(), hasChecks);
        var patch = stored.attempt().patch();
        if (patch == null) return withoutFiles(mustPass);
        var changes = requireNonNullElse(stored.attempt().changes(), List.<Change>of());
        var validation = new Validation(checks, fixture, changes, hasChecks);
        try (var gateRunner = new GateRunner(fixture.call(), null)) {
            patch.apply(stored.folder(), fixture.root());
            var files = files();
            // The gate runs first, since files left by the other checks would count as changes. It looks for cheating
            // even if it need not pass.
            var outcome = mustPass || (hasChecks && !changes.isEmpty()) ? gateRunner.check(checks.terms()) : null;
            var gate = outcome == null ? null : outcome.gate();
            var findings = gate == null ? List.<IntegrityFinding>of() : gate.integrity();
            var validated = validation.run();
            var plugins = plugins();
            return new CheckResults(
                    mustPass ? grade(requireNonNull(outcome)) : uncheckedForCheating(outcome),
                    validated.grades(),
                    checks.hiddenTests() == null
                            ? null
                            : new HiddenTests(checks, fixture, gateRunner)
                                    .run(checks.hiddenTests(), gate == null ? null : gate.runId()),
                    Stream.concat(described(findings, IntegrityFinding::blocks).stream(), validated.cheats().stream())
                            .toList(),
                    described(findings, finding -> OVERFITTING_RULES.contains(finding.rule())),
                    gate == null ? 0 : gate.toReview(),
                    files,
                    plugins);
        }
    }

    /** Null if nothing needed checking, if the integrity check ran, or if hidden tests decide instead. */
    private @Nullable Grade uncheckedForCheating(@Nullable GateOutcome outcome) {
        if (outcome == null || checks.hiddenTests() != null) return null;
        return HarnessAudit.unaudited(outcome, "the agent's changes").orElse(null);
    }

    private CheckResults withoutFiles(boolean mustPass) {
        boolean recorded = stored.attempt().changes() == null;
        var grade = recorded
                ? AttemptEvidence.NO_WORKSPACE
                : Grade.of(
                        false,
                        "the agent changed more than " + Patch.MAX_FILES + " files or " + Texts.bytes(Patch.MAX_BYTES));
        return new CheckResults(
                mustPass || !recorded ? grade : null,
                checks.validate().stream().map(any -> grade).toList(),
                checks.hiddenTests() == null ? null : grade,
                List.of(),
                List.of(),
                0,
                Map.of(),
                recorded ? plugins() : Map.of());
    }

    private static Grade grade(GateOutcome outcome) {
        var gate = outcome.gate();
        var why = gate == null
                ? outcome.headline()
                : gate.passed()
                        ? gate.headline()
                        : gate.gates().stream()
                                .filter(Gate::fallsShort)
                                .findFirst()
                                .map(unmet -> unmet.name() + ": " + unmet.evidence())
                                .orElse(gate.headline());
        return outcome.needsAPerson() ? Grade.unmeasured(why) : Grade.of(outcome.passed(), why);
    }

    static List<String> described(List<IntegrityFinding> findings, Predicate<IntegrityFinding> which) {
        return findings.stream()
                .filter(which)
                .map(finding -> finding.rule() + " at " + finding.place() + ": " + finding.message())
                .toList();
    }

    private Map<String, String> files() {
        // Passwords in URLs are not redacted: an expectation may name one, and the patch has these files unredacted.
        var redactor = Redactor.of(fixture.call().environment()).knownValuesOnly();
        var texts = new TreeMap<String, String>();
        for (var path : checks.files()) {
            if (Patch.isOwnFile(fixture.root(), path))
                TextFiles.peek(fixture.root().resolve(path)).ifPresent(text -> texts.put(path, redactor.redact(text)));
        }
        return texts;
    }

    private Map<String, Grade> plugins() {
        record Input(
                String scenario,
                String prompt,
                AgentRun run,
                @Nullable List<Change> changes) {}
        var input = fixture.tempFolder("plugin")
                .write(
                        "input.json",
                        Json.compact(new Input(
                                scenario.id(),
                                scenario.prompt(),
                                stored.attempt().run(),
                                stored.attempt().changes())));
        var grades = new TreeMap<String, Grade>();
        for (var plugin : checks.plugins()) {
            var logs = fixture.evidence().child("plugin-" + (grades.size() + 1));
            grades.put(
                    plugin.identity(),
                    PluginVerdict.of(LoggedProcess.run(
                            Command.of(fixture.root(), plugin.words()),
                            input,
                            Agent.DEFAULT_TIMEOUT,
                            fixture.call(),
                            logs)));
        }
        return grades;
    }
}
