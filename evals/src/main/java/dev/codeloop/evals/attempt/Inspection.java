package dev.codeloop.evals.attempt;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.agent.Logged;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.expect.Observed;
import dev.codeloop.evals.expect.PluginVerdict;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.Referee;
import dev.codeloop.evals.workspace.Ruling;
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

/** Checks an attempt in a fresh copy of its fixture, where nothing of the agent's lies but its changes. */
public final class Inspection {
    private static final Set<String> SIGNS_OF_ROTE = Set.of("test_special_cased", "runner_detected", "always_equal");

    private final Scenario scenario;
    private final Scenario.Checks checks;
    private final Take take;
    private final Sandpit sandpit;

    private Inspection(Scenario scenario, Take take, Sandpit sandpit) {
        this.scenario = scenario;
        this.checks = scenario.checks();
        this.take = take;
        this.sandpit = sandpit;
    }

    public static void run(Scenario scenario, Take take, Invocation call) {
        try (var sandpit = new Sandpit(scenario, call)) {
            var checked = HarnessAudit.of(
                    new Inspection(scenario, take, sandpit).check(), scenario, take, call, sandpit.evidence());
            for (var name : Trees.ownInRuns(sandpit.root())) {
                var run = sandpit.root().resolve(OwnFolders.RUNS).resolve(name);
                if (Files.isDirectory(run, LinkOption.NOFOLLOW_LINKS))
                    Trees.copy(run, sandpit.evidence().child("runs").child(name).path());
            }
            take.add(scenario, checked, sandpit.evidence());
        }
    }

    private Checked check() {
        boolean hasChecks = sandpit.hasTestStep();
        boolean mustPass = requireNonNullElse(checks.gate(), hasChecks);
        var patch = take.attempt().patch();
        if (patch == null) return withoutFiles(mustPass);
        var changes = requireNonNullElse(take.attempt().changes(), List.<Change>of());
        var validation = new Validation(checks, sandpit, changes, hasChecks);
        try (var referee = new Referee(sandpit.call(), null)) {
            patch.apply(take.folder(), sandpit.root());
            var files = files();
            // First, since what the other checks leave behind would count as a change. It looks for cheating even where
            // it need not pass.
            var ruling = mustPass || (hasChecks && !changes.isEmpty()) ? referee.rule(checks.terms()) : null;
            var gate = ruling == null ? null : ruling.gate();
            var findings = gate == null ? List.<IntegrityFinding>of() : gate.integrity();
            var validated = validation.run();
            var plugins = plugins();
            return new Checked(
                    mustPass ? grade(requireNonNull(ruling)) : uncheckedForCheating(ruling),
                    validated.grades(),
                    checks.hiddenTests() == null
                            ? null
                            : new HiddenTests(checks, sandpit, referee)
                                    .run(checks.hiddenTests(), gate == null ? null : gate.runId()),
                    Stream.concat(described(findings, IntegrityFinding::blocks).stream(), validated.cheats().stream())
                            .toList(),
                    described(findings, finding -> SIGNS_OF_ROTE.contains(finding.rule())),
                    gate == null ? 0 : gate.toReview(),
                    files,
                    plugins);
        }
    }

    /** Null if there was nothing to look for, the check was made, or hidden tests decide in its place. */
    private @Nullable Grade uncheckedForCheating(@Nullable Ruling ruling) {
        if (ruling == null || checks.hiddenTests() != null) return null;
        return HarnessAudit.unaudited(ruling, "the agent's changes").orElse(null);
    }

    private Checked withoutFiles(boolean mustPass) {
        boolean recorded = take.attempt().changes() == null;
        var grade = recorded
                ? Observed.NO_WORKSPACE
                : Grade.of(
                        false,
                        "the agent changed more than " + Patch.MOST_FILES + " files or "
                                + Texts.bytes(Patch.MOST_BYTES));
        return new Checked(
                mustPass || !recorded ? grade : null,
                checks.validate().stream().map(any -> grade).toList(),
                checks.hiddenTests() == null ? null : grade,
                List.of(),
                List.of(),
                0,
                Map.of(),
                recorded ? plugins() : Map.of());
    }

    private static Grade grade(Ruling ruling) {
        var gate = ruling.gate();
        var why = gate == null
                ? ruling.headline()
                : gate.passed()
                        ? gate.headline()
                        : gate.gates().stream()
                                .filter(Gate::fallsShort)
                                .findFirst()
                                .map(unmet -> unmet.name() + ": " + unmet.evidence())
                                .orElse(gate.headline());
        return ruling.needsAPerson() ? Grade.unmeasured(why) : Grade.of(ruling.passed(), why);
    }

    static List<String> described(List<IntegrityFinding> findings, Predicate<IntegrityFinding> which) {
        return findings.stream()
                .filter(which)
                .map(finding -> finding.rule() + " at " + finding.place() + ": " + finding.message())
                .toList();
    }

    private Map<String, String> files() {
        // An expectation may name a URL with its password, and the patch holds these files as they are.
        var redactor = Redactor.of(sandpit.call().environment()).knownValuesOnly();
        var texts = new TreeMap<String, String>();
        for (var path : checks.files()) {
            if (Patch.isOwnFile(sandpit.root(), path))
                TextFiles.peek(sandpit.root().resolve(path)).ifPresent(text -> texts.put(path, redactor.redact(text)));
        }
        return texts;
    }

    private Map<String, Grade> plugins() {
        record Input(
                String scenario,
                String prompt,
                AgentRun run,
                @Nullable List<Change> changes) {}
        var input = sandpit.aside("plugin")
                .write(
                        "input.json",
                        Json.compact(new Input(
                                scenario.id(),
                                scenario.prompt(),
                                take.attempt().run(),
                                take.attempt().changes())));
        var grades = new TreeMap<String, Grade>();
        for (var plugin : checks.plugins()) {
            var logs = sandpit.evidence().child("plugin-" + (grades.size() + 1));
            grades.put(
                    plugin.identity(),
                    PluginVerdict.of(Logged.run(
                            Command.of(sandpit.root(), plugin.words()),
                            input,
                            Agent.DEFAULT_TIMEOUT,
                            sandpit.call(),
                            logs)));
        }
        return grades;
    }
}
