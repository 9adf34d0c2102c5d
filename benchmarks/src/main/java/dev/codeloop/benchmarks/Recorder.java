package dev.codeloop.benchmarks;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.engine.scratch.RecordedReplay;
import dev.codeloop.shared.engine.scratch.ReplayLog;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.integrity.audit.RunFactsReader;
import dev.codeloop.shared.integrity.change.RunFacts;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Makes a {@link Recording} from what a real trial left in its project's runs. */
final class Recorder {
    private final Case subject;
    private final Workspace workspace;
    private final StableText stable;

    /** @param environment the one that CodeLoop had in the trial, by which its session is found */
    Recorder(Case subject, Path project, Environment environment) {
        this.subject = subject;
        this.workspace = Workspace.open(Project.at(project), environment);
        this.stable = new StableText(project);
    }

    /**
     * @param verify the result of {@code verify --gate}
     * @throws Problem if the recording would not give the findings that the real run gave
     */
    Recording record(JsonNode verify) {
        var store = new RunStore(workspace.project());
        var run = store.find(verify.path("run_id").asString(), any -> true);
        var bases = new LinkedHashMap<String, RunFacts>();
        Stream.concat(workspace.sessionBase().stream(), workspace.branchBase().stream())
                .forEach(base -> bases.putIfAbsent(
                        Recording.shortened(TreeSnapshot.hashOf(base.files())),
                        RunFactsReader.read(store, run, base.base(), true)));
        var facts = bases.values().iterator().next();
        var findings = verify.path("gate")
                .path("integrity")
                .valueStream()
                .map(finding -> Json.mapper().treeToValue(finding, IntegrityFinding.class))
                .toList();
        var whole = new Recording(
                Recording.shortened(TreeSnapshot.hashOf(new TreeMap<>(run.tree().files()))),
                run.manifest().status() == RunStatus.PASS,
                Recording.describe(findings),
                bases.entrySet().stream()
                        .map(base -> new Recording.Base(
                                base.getKey(), base.getValue().earlierFailures()))
                        .toList(),
                facts.steps(),
                RecordedTests.of(facts.tests()),
                ReplayLog.storedIn(run).replays().stream()
                        .filter(replay -> !replay.incomplete())
                        .map(Recorder::shortened)
                        .toList());
        return checked(stable.in(whole));
    }

    private static Recording.Replay shortened(RecordedReplay replay) {
        var outcome = replay.outcome();
        return new Recording.Replay(
                replay.purpose(),
                replay.files(),
                Recording.shortened(replay.tree()),
                replay.scope(),
                outcome.steps(),
                RecordedTests.of(outcome.tests()),
                outcome.findings());
    }

    /** Plays it back once, and keeps only the replays that were the integrity check's. */
    private Recording checked(Recording whole) {
        try (var scratch = Scratch.create()) {
            var playback = Playback.of(subject, whole, scratch.path());
            var recording = whole.withReplays(playback.replays());
            if (playback.agreesWith(recording)) return recording;
            throw unfaithful("the real run found %s, and its recording gives %s"
                    .formatted(
                            whole.findings(),
                            Recording.describe(playback.integrity().findings())));
        } catch (StaleRecording stale) {
            throw unfaithful(stale.reason());
        }
    }

    private static Problem unfaithful(String reason) {
        return new Problem(
                Problem.Code.BAD_USAGE,
                "the run could not be recorded: " + reason,
                "record with this checkout's own CodeLoop, and have the case's tools leave no file that git does not ignore");
    }
}
