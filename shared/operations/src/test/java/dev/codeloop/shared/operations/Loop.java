package dev.codeloop.shared.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Shard;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.diagnose.Diagnose;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.shared.operations.inspect.Inspect;
import dev.codeloop.shared.operations.inspect.InspectResult;
import dev.codeloop.shared.operations.merge.MergeRuns;
import dev.codeloop.shared.operations.runs.ReadLog;
import dev.codeloop.shared.operations.status.Status;
import dev.codeloop.shared.operations.status.StatusResult;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.operations.visual.UpdateBaseline;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.util.List;
import java.util.Map;

/** Drives the operations on a test project, as an adapter would. */
public final class Loop {
    private final TestProject project;
    private final Environment environment;

    private Loop(TestProject project, Environment environment) {
        this.project = project;
        this.environment = environment;
    }

    public static Loop on(TestProject project) {
        return new Loop(project, Environment.of(Tools.environment()));
    }

    public Loop with(String variable, String value) {
        return new Loop(project, environment.with(Map.of(variable, value)));
    }

    public Invocation call() {
        return Invocation.in(project.root(), ".", environment);
    }

    public VerifyResult verify() {
        return verify(Verify.Request.WHOLE);
    }

    public VerifyResult verifyFiltered(String filter) {
        return verify(new Verify.Request(null, false, filter, null, false, false, false, null, null));
    }

    public VerifyResult verifyFresh() {
        return verify(new Verify.Request(null, false, null, null, true, false, false, null, null));
    }

    public VerifyResult verifyAffected() {
        return verify(new Verify.Request(Verify.Scope.AFFECTED, false, null, null, false, false, false, null, null));
    }

    public VerifyResult verifyShard(String shard) {
        return verify(new Verify.Request(
                null, Shard.parse(shard), false, null, null, false, false, false, null, null, null, null));
    }

    public VerifyResult merge(String... shards) {
        return new MergeRuns().run(new MergeRuns.Request(List.of(shards), project.root()), call());
    }

    /** The names of the latest run's tests, in the order in which they were reported. */
    public List<String> testNames() {
        return new RunStore(call().project())
                .find(null, any -> true).tests().stream()
                        .map(recorded -> recorded.test().name())
                        .toList();
    }

    public VerifyResult verifyInstalling() {
        return verify(new Verify.Request(null, false, null, null, false, true, false, null, null));
    }

    public VerifyResult verify(Verify.Request request) {
        try (var verify = new Verify()) {
            return verify.run(request, call());
        }
    }

    /** Makes the latest run's screens the baselines. */
    public void acceptScreens() {
        new UpdateBaseline().run(new UpdateBaseline.Request(null, null), call());
    }

    public List<Issue> issues() {
        return new Diagnose()
                .run(new Diagnose.Request(null, null, 1000), call())
                .issues();
    }

    /** "file:line" of each issue of the latest run. */
    public List<String> places() {
        return issues().stream().map(issue -> issue.file() + ":" + issue.line()).toList();
    }

    public GateResult gate() {
        return gate(null);
    }

    public GateResult gate(Preset preset) {
        return GateCheck.forPerson().run(new GateCheck.Request(null, null, preset), call());
    }

    /** The gate's verdict on a new run. */
    public GateResult verifyAndGate() {
        verify();
        return gate();
    }

    public StatusResult status() {
        return new Status().run(new NoArguments(), call());
    }

    /** What a gate says for itself. */
    public static String evidence(GateResult result, String gate) {
        return result.gates().stream()
                .filter(found -> found.name().equals(gate))
                .map(found -> Texts.label(found.status()) + ": " + found.evidence())
                .findFirst()
                .orElseThrow();
    }

    public static void assertPasses(GateResult result) {
        assertThat(result.passed()).as(() -> result.text(Style.PLAIN)).isTrue();
    }

    public InspectResult inspect() {
        return new Inspect().run(new NoArguments(), call());
    }

    public String log(String step) {
        return new ReadLog()
                .run(new ReadLog.Request(null, step, 1, Integer.MAX_VALUE), call())
                .text();
    }

    /** Asserts a run's status and counts, and shows the whole result when they are off. */
    public static void assertOutcome(VerifyResult result, RunStatus status, int passed, int failed, int skipped) {
        assertThat(List.of(
                        result.status(),
                        result.tests().passed(),
                        result.tests().failed(),
                        result.tests().skipped()))
                .as(() -> result.text(Style.PLAIN))
                .containsExactly(status, passed, failed, skipped);
    }
}
