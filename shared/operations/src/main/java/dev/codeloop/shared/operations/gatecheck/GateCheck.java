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
import dev.codeloop.shared.operations.roadmap.SectionVerdictRecorder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a run against the policy and the current files, and stores the result in the run. */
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

    /** The inputs of the gate's decision. */
    private record GateInputs(GateBases bases, Policy policy, StoredRun run, GateFacts facts) {}

    private final Caller caller;
    private final Map<String, String> waivers;

    /** For an agent, which may ask for a stricter preset than the policy's, but not for a laxer one. */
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

    /** For the stop hook, which judges what one agent's session changed and not the rest of its branch. */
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
        var call = given.scanningOnce();
        var sections = SectionVerdictRecorder.open(call.project());
        var inputs = collect(request, call);
        var run = inputs.run;
        var facts = inputs.facts;
        if (facts.unreadableBase() == null) requireKnownWaivers(facts);
        var result = GateResults.of(
                run.id(), Gatekeeper.decide(facts, inputs.policy), facts, inputs.policy, inputs.bases.shown());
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

    /**
     * If any part of a base proves unreadable, starts again with no base, so that no fact rests on a partly read one.
     */
    private GateInputs collect(Request request, Invocation call) {
        try {
            return collect(request, call, bases(request, call.workspace()));
        } catch (Problem problem) {
            if (problem.code() != Problem.Code.UNREADABLE_BASE) throw problem;
            var inputs = collect(request, call, GateBases.NONE);
            return new GateInputs(inputs.bases, inputs.policy, inputs.run, inputs.facts.withUnreadableBase(problem));
        }
    }

    private GateInputs collect(Request request, Invocation call, GateBases bases) {
        var policy = policy(request, call.project(), bases.all());
        // A later partial run is ignored unless it failed, since it may show a failure that the full run did not.
        var run = call.finishedRun(
                request.runId(),
                manifest ->
                        (manifest.selection().coversEverything() && (policy.allowImported() || !manifest.imported()))
                                || manifest.status() == RunStatus.FAIL);
        // A scan from before the run ended may lack files that the run wrote, so scan again.
        var now = call.workspace().wasReadBeforeTheEndOf(run)
                        && !call.workspace().validity(run).changedSince().isEmpty()
                ? call.pinnedTo(call.workspace().reread())
                : call;
        return new GateInputs(
                bases, policy, run, new GateFactsCollector(now, run, policy).facts(request, bases.all(), waivers));
    }

    /** The note on a section's verdict. It names a requested preset, since a person may have lowered it. */
    private static String remark(GateResult result, Request request) {
        if (!result.passed()) return result.shortfall();
        return Stream.of(
                        request.preset() == null ? "" : "preset " + Texts.label(result.preset()), result.reservations())
                .filter(part -> !part.isEmpty())
                .collect(joining(", "));
    }

    /**
     * Validates the request before a run is made for it.
     *
     * @throws Problem if it would be refused for any run, such as for a missing checklist
     */
    public void validate(Request request, Invocation call) {
        var workspace = call.workspace();
        // An unreadable base is no error here: the gate reports it in its result.
        var unused = Workspace.ifReadable(() -> {
            var policy = policy(
                    request, workspace.project(), bases(request, workspace).all());
            return Optional.of(Checklists.read(request, policy, workspace.project(), List.of()));
        });
    }

    /**
     * The referenced run, or else the one that represents the project: the latest full run, or a later one that failed.
     */
    public static StoredRun runToShow(@Nullable String reference, Invocation call) {
        return call.finishedRun(
                reference, manifest -> manifest.selection().coversEverything() || manifest.status() == RunStatus.FAIL);
    }

    /**
     * An agent's base is added to the usual ones. If it replaced them, the agent could name a commit that already holds
     * a hidden failure.
     */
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
