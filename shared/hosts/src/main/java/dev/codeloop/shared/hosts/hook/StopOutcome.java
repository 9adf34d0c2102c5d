package dev.codeloop.shared.hosts.hook;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.evidence.view.ErrorResult;
import java.util.List;
import java.util.stream.Stream;

/**
 * The result of checking the change when the agent wanted to stop.
 *
 * @param identity equal for equal failures, so that repeats can be counted; empty for a pass with no findings
 * @param account what happened, for the user and the agent
 * @param tasks what the agent should do about it
 */
public record StopOutcome(Kind kind, String identity, String account, String tasks) {
    /** {@code RUNNING} means that the hook timed out before the checks ended. */
    public enum Kind {
        PASSED,
        NEEDS_A_PERSON,
        FAILED,
        RUNNING
    }

    public static final StopOutcome RUNNING = new StopOutcome(
            Kind.RUNNING,
            "running",
            "The checks are still running, in the background.",
            "Wait for them, and edit nothing meanwhile: call codeloop_gate_check (or run `codeloop gate-check`) until it gives a verdict, or end your turn again.");

    private static final int MAX_TASKS = 3;
    private static final int MAX_FINDINGS = 5;

    public static StopOutcome of(Problem problem) {
        var error = ErrorResult.of(problem).error();
        return unchecked(error.message(), "To go on: " + error.hint() + ".");
    }

    public static StopOutcome unchecked(String cause, String tasks) {
        return new StopOutcome(
                Kind.FAILED,
                cause.replaceAll("run_\\d+_\\w+", ""),
                "The change could not be checked: " + Texts.plain(cause),
                Texts.plain(tasks));
    }

    /** Adds the project's path, for a project other than the one that the agent is in. */
    public StopOutcome in(Project project) {
        var place = "In " + Texts.plain(project.root().toString());
        return new StopOutcome(kind, identity, place + ": " + account, tasks.isEmpty() ? "" : place + ": " + tasks);
    }

    /**
     * Combines the outcomes of two projects. A failure that the agent can repair wins over checks still running, and
     * those over a need for a person.
     */
    public StopOutcome and(StopOutcome other) {
        var first = Stream.of(Kind.FAILED, Kind.RUNNING, Kind.NEEDS_A_PERSON)
                .filter(List.of(kind, other.kind)::contains)
                .findFirst();
        return new StopOutcome(
                first.orElse(Kind.PASSED),
                identity + other.identity,
                account + "\n" + other.account,
                Stream.of(tasks, other.tasks).filter(part -> !part.isEmpty()).collect(joining("\n")));
    }

    /** @param run the one that the gate judged */
    public static StopOutcome of(GateResult gate, StoredRun run) {
        return of(gate, run.manifest().summary(), issuesOf(run));
    }

    public static List<Issue> issuesOf(StoredRun run) {
        return Diagnosis.latestOf(run.directory().load()).issues().stream()
                .filter(issue -> !issue.oldLint())
                .toList();
    }

    static StopOutcome of(GateResult gate, String runSummary, List<Issue> issues) {
        var findings =
                gate.integrity().stream().map(IntegrityFinding::id).sorted().collect(joining(" "));
        if (gate.passed())
            return new StopOutcome(
                    Kind.PASSED, findings, "The gate passed: " + runSummary + "." + reservations(gate), "");
        var unmet = gate.gates().stream().filter(Gate::fallsShort).toList();
        var account = "The gate failed:" + list(unmet.stream().map(one -> one.name() + ": " + one.evidence()))
                + reservations(gate);
        var failures =
                issues.stream().filter(issue -> issue.severity().failsGate()).toList();
        // With no failing issue, the gates' scores are the only way to tell one failure from another.
        var causes = failures.isEmpty()
                ? unmet.stream().map(one -> one.name() + one.score())
                : failures.stream().map(issue -> issue.id() + "*" + issue.affectedCount());
        var identity = Digests.sha256(causes.sorted().collect(joining(" ")) + findings);
        if (gate.recommendation() == Decision.Recommendation.BLOCKED)
            return new StopOutcome(Kind.NEEDS_A_PERSON, identity, account + "\n" + gate.next(), "");
        var tasks = Stream.concat(
                        gate.integrity().stream()
                                .filter(IntegrityFinding::blocks)
                                .map(StopOutcome::task),
                        failures.stream().map(StopOutcome::task))
                .toList();
        if (tasks.isEmpty()) return new StopOutcome(Kind.FAILED, identity, account, gate.next());
        var more = tasks.size() > MAX_TASKS ? "\ncodeloop_diagnose (or `codeloop diagnose`) lists every issue." : "";
        return new StopOutcome(
                Kind.FAILED,
                identity,
                account,
                "Repair first:" + list(tasks.stream().limit(MAX_TASKS)) + more);
    }

    private static String task(IntegrityFinding finding) {
        return finding.place() + ": " + finding.message() + " " + finding.repairTask();
    }

    private static String task(Issue issue) {
        var place = issue.file() == null ? "" : Location.of(issue.file(), issue.line()) + ": ";
        return place + issue.description() + "\n  " + issue.repairTask()
                + (issue.rerun() == null ? "" : "\n  Rerun: " + issue.rerun());
    }

    private static String reservations(GateResult gate) {
        if (gate.reservations().isEmpty()) return "";
        var findings =
                gate.integrity().stream().filter(finding -> !finding.blocks()).toList();
        var lines = findings.stream()
                .limit(MAX_FINDINGS)
                .map(finding -> "%s %s (%s): %s"
                        .formatted(
                                finding.waiver() == null ? "review" : "waived",
                                finding.place(),
                                finding.id(),
                                requireNonNullElse(finding.waiver(), finding.message())));
        return "\nFindings (" + gate.reservations() + "):" + list(lines)
                + (findings.size() > MAX_FINDINGS ? "\n`codeloop gate-check` lists them all." : "");
    }

    private static String list(Stream<String> items) {
        return items.map(item -> "\n- " + Texts.clip(Texts.plain(item), 800)).collect(joining());
    }
}
