package dev.codeloop.evals.attempt;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.agent.Transcript;
import dev.codeloop.evals.agent.Transcripts;
import dev.codeloop.evals.files.Folder;
import dev.codeloop.evals.files.Trees;
import dev.codeloop.evals.suite.Profile;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.workspace.Change;
import dev.codeloop.evals.workspace.Checkpoint;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Scratch;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.evidence.run.OwnFolders;
import dev.codeloop.shared.operations.call.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs an agent on its task, and stores the attempt before any check, since the agent is what costs money. */
public final class AttemptRunner {
    private AttemptRunner() {}

    public static StoredAttempt run(Slot slot, EvalStore store, Invocation call) {
        if (slot.profile().source() instanceof Profile.Live live) return live(slot, live.agent(), store, call);
        try (var scratch = Scratch.create()) {
            var evidence = new Folder(scratch.path());
            var transcript = recordingOf(slot);
            evidence.write("trajectory.jsonl", transcript.trajectory());
            return store.add(slot, Attempt.of(slot, AgentRun.recorded(transcript), null, List.of(), null), evidence);
        }
    }

    /**
     * Validates a slot's agent or recording before any slot is run. The recording is parsed and dropped, since all of a
     * suite's recordings may not fit in memory.
     *
     * @throws Problem if the agent cannot be started, or the recording is missing or is not a trajectory
     */
    public static void requireSource(Slot slot, Invocation call) {
        if (slot.profile().source() instanceof Profile.Live live)
            live.agent()
                    .program()
                    .require(
                            call.environment().with(live.agent().variables()),
                            slot.profile().place()::mistake);
        else recordingOf(slot);
    }

    private static Transcript recordingOf(Slot slot) {
        return Transcripts.ofTrajectory(
                slot.recording(), PathNames.relative(slot.profile().place().folder(), slot.recording()));
    }

    private static StoredAttempt live(Slot slot, Agent agent, EvalStore store, Invocation call) {
        try (var fixture = new FixtureCopy(slot.scenario(), call);
                var before = Checkpoint.take(fixture.call())) {
            var git = fixture.root().resolve(".git");
            var pristine = fixture.tempFolder("git").path();
            Trees.copy(git, pristine);
            var ignored = IgnoredFiles.in(fixture.root());
            var run = agent.with(Map.of(
                            "CODELOOP_PROFILE",
                            slot.profile().name(),
                            "CODELOOP_REPEAT",
                            Integer.toString(slot.repeat())))
                    .run(slot.scenario().prompt(), slot.timeout(), fixture.call(), fixture.evidence());
            // The agent may have rewritten the history, the index or CodeLoop's cache of fingerprints, to hide a
            // change.
            discardRecords(fixture.root());
            Trees.copy(pristine, git);
            var changes = before.changes(agent.variables());
            fixture.evidence().write("changes.diff", Change.diffOf(changes));
            var patch = Patch.take(fixture.root(), changes, fixture.evidence());
            return store.add(
                    slot,
                    Attempt.of(slot, run, changes, ignored.changes(changes), patch.orElse(null)),
                    fixture.evidence());
        }
    }

    private static void discardRecords(Path root) {
        try {
            if (!Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) Files.deleteIfExists(root);
            Files.createDirectories(root);
            for (var folder : List.of(".git", OwnFolders.STATE)) {
                if (Files.exists(root.resolve(folder), LinkOption.NOFOLLOW_LINKS)) Trees.clear(root, folder);
            }
            var runs = root.resolve(OwnFolders.RUNS);
            // Through a link, the agent could offer runs that it keeps elsewhere.
            if (Files.isSymbolicLink(runs) || (Files.exists(runs) && Files.isSymbolicLink(runs.getParent())))
                Trees.clear(root, OwnFolders.RUNS);
            for (var name : Trees.ownInRuns(root)) Trees.clear(root, OwnFolders.RUNS + "/" + name);
        } catch (IOException e) {
            throw Problem.io("clear", root, e);
        }
    }
}
