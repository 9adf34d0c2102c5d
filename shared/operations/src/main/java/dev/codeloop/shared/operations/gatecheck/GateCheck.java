package dev.codeloop.shared.operations.gatecheck;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.option.CliOnly;
import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.PathLookup;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.gate.GateFacts;
import dev.codeloop.shared.engine.gate.GateResults;
import dev.codeloop.shared.engine.gate.Gatekeeper;
import dev.codeloop.shared.engine.gate.Policy;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Decision;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.hosts.usage.UsageQueue;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.roadmap.SectionLedger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a run against the policy and the files as they are now, and adds the result to the run. */
public final class GateCheck implements Operation<GateCheck.Request, GateResult> {
    public record Request(
            @Doc("Default: the latest full run.")
            @Positional(label = "RUN", help = "A run's id. Default: the latest full run.")
            @Nullable
            String runId,

            @Doc("A git revision to measure the change against as well.")
            @Flag(
                    label = "REF",
                    help = "What the change is measured against. Default: the agent's session, else the merge base.")
            @Nullable
            String base,

            @Doc("At least the project's own preset.")
            @Flag(help = "lenient, standard or strict. Default: the configured one.")
            @Nullable
            Preset preset,

            @Doc("A Markdown spec whose acceptance criteria must be proved.")
            @Flag(name = "--spec", label = "FILE", path = PathLookup.ANY_FILE)
            @Nullable
            String specPath,

            @Doc("A Markdown checklist. Each item names its proof: (test: `name`), or flow, screen, file, metric.")
            @Flag(name = "--acceptance", label = "FILE", path = PathLookup.ANY_FILE)
            @Nullable
            String acceptancePath) {
        public Request(@Nullable String runId, @Nullable String base, @Nullable Preset preset) {
            this(runId, base, preset, null, null);
        }
    }

    /** The findings that a person accepts. They are kept out of the request, so that no agent's call can hold any. */
    public record Waivers(
            @CliOnly
            @Flag(
                    name = "--waive",
                    label = "ID",
                    commaSeparated = true,
                    help = "Accept this integrity finding, for this check. Repeatable.")
            List<String> ids,

            @CliOnly @Flag(label = "TEXT", help = "Why the waived findings are right.") @Nullable
            String reason) {}

    private enum Caller {
        PERSON,
        AGENT,
        END_OF_SESSION
    }

    /** What the gate goes by, and what it found. */
    private record Findings(GateBases bases, Policy policy, StoredRun run, GateFacts facts) {}

    private final Caller caller;
    private final Map<String, String> waivers;

    /** For an agent, which may ask for more than the policy but not for less. */
    public GateCheck() {
        this(Caller.AGENT, Map.of());
    }

    private GateCheck(Caller caller, Map<String, String> waivers) {
        this.caller = caller;
        this.waivers = waivers;
    }

    public static GateCheck forPerson() {
        return new GateCheck(Caller.PERSON, Map.of());
    }

    /** For the stop hook and the like, which judge what one agent did and not the branch that it was given. */
    public static GateCheck forSession() {
        return new GateCheck(Caller.END_OF_SESSION, Map.of());
    }

    /** @throws Problem if there is a waiver without a reason, or a reason without a waiver */
    public static GateCheck forPersonWaiving(List<String> ids, @Nullable String reason) {
        if (ids.isEmpty() != (reason == null || reason.isBlank())) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    ids.isEmpty() ? "there is a reason but nothing to waive" : "a waiver needs a reason",
                    "give --waive ID --reason 'why this is right'");
        }
        return new GateCheck(
                Caller.PERSON, ids.stream().distinct().collect(toMap(id -> id, id -> requireNonNullElse(reason, ""))));
    }

    @Override
    public GateResult run(Request request, Invocation given) {
        var call = given.readingOnce();
        var sections = SectionLedger.open(call.project());
        var found = examine(request, call);
        var run = found.run;
        var facts = found.facts;
        if (facts.unreadableBase() == null) requireKnownWaivers(facts);
        var result = GateResults.of(
                run.id(), Gatekeeper.decide(facts, found.policy), facts, found.policy, found.bases.shown());
        run.directory().append(GateResult.KIND, result);
        new UsageQueue(call.environment()).count(result.passed() ? "gate_passed" : "gate_failed", call.project());
        sections.record(
                run,
                facts.criteria(),
                result.passed(),
                result.recommendation() == Decision.Recommendation.BLOCKED,
                remark(result, request));
        return result;
    }

    /** Whichever part of the base turns out to be unreadable, and whenever, nothing is then claimed about the change. */
    private Findings examine(Request request, Invocation call) {
        try {
            return examine(request, call, bases(request, call.workspace()));
        } catch (Problem problem) {
            if (problem.code() != Problem.Code.UNREADABLE_BASE) throw problem;
            var found = examine(request, call, GateBases.NONE);
            return new Findings(found.bases, found.policy, found.run, found.facts.withUnreadableBase(problem));
        }
    }

    private Findings examine(Request request, Invocation call, GateBases bases) {
        var policy = policy(request, call.project(), bases.all());
        // A later partial run is passed over, unless it shows a failure that the full one did not.
        var run = call.finishedRun(
                request.runId(),
                manifest ->
                        (manifest.selection().coversEverything() && (policy.allowImported() || !manifest.imported()))
                                || manifest.status() == RunStatus.FAIL);
        // A look that was taken while the run was still going says nothing of what it left.
        var now = call.workspace().wasReadBeforeTheEndOf(run)
                        && !call.workspace().validity(run).changedSince().isEmpty()
                ? call.seeing(call.workspace().reread())
                : call;
        return new Findings(
                bases, policy, run, new GateFactsCollector(now, run, policy).facts(request, bases.all(), waivers));
    }

    /** A person may have lowered the preset, and a section that was completed so says it. */
    private static String remark(GateResult result, Request request) {
        if (!result.passed()) return result.shortfall();
        return Stream.of(
                        request.preset() == null ? "" : "preset " + Texts.label(result.preset()), result.reservations())
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    /** @throws Problem if the request would be refused whatever the run, as for a missing checklist */
    public void requireSound(Request request, Invocation call) {
        var workspace = call.workspace();
        // A base that cannot be read is the verdict's to report.
        var unused = Workspace.ifReadable(() -> {
            var policy = policy(
                    request, workspace.project(), bases(request, workspace).all());
            return Optional.of(Checklists.read(request, policy, workspace.project(), List.of()));
        });
    }

    /** The run whose verdict stands for the project: the latest full one, or a later one that failed. */
    public static StoredRun runToShow(@Nullable String reference, Invocation call) {
        return call.finishedRun(
                reference, manifest -> manifest.selection().coversEverything() || manifest.status() == RunStatus.FAIL);
    }

    /** An agent that could name any base would name the commit that holds what it hid, so the usual one applies too. */
    private GateBases bases(Request request, Workspace workspace) {
        var asked = request.base() == null ? GateBases.NONE : GateBases.requested(workspace, request.base());
        if (caller == Caller.PERSON && request.base() != null) return asked;
        var usual = caller == Caller.END_OF_SESSION ? GateBases.ofSession(workspace) : GateBases.usual(workspace);
        return request.base() == null ? usual : asked.and(usual);
    }

    private Policy policy(Request request, Project project, List<BaseTree> bases) {
        var policy = Policy.of(project, bases);
        var asked = request.preset();
        if (asked == null) return policy;
        if (caller != Caller.PERSON && !asked.isAtLeast(policy.preset())) {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "the preset '%s' is below this project's '%s'"
                            .formatted(Texts.label(asked), Texts.label(policy.preset())),
                    "leave the preset out; only a person can lower it");
        }
        return policy.under(asked);
    }

    private void requireKnownWaivers(GateFacts facts) {
        var known = facts.findings().stream().map(IntegrityFinding::id).toList();
        waivers.keySet().stream().filter(id -> !known.contains(id)).findFirst().ifPresent(id -> {
            throw new Problem(
                    Problem.Code.BAD_USAGE,
                    "there is no finding '%s' to waive".formatted(Texts.clip(Texts.plain(id), 60)),
                    known.isEmpty() ? "this run has no integrity finding" : "known: " + Texts.some(known, 20));
        });
    }
}
