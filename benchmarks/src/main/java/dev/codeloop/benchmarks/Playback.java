package dev.codeloop.benchmarks;

import static java.util.stream.Collectors.toMap;

import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.CommitTree;
import dev.codeloop.shared.base.git.Fingerprints;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.change.BaseTree;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.evidence.verdict.IntegrityResult;
import dev.codeloop.shared.integrity.audit.IntegrityAudit;
import dev.codeloop.shared.integrity.change.RunFacts;
import dev.codeloop.shared.integrity.sign.Signs;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One case, judged from its recording. The project's files are real, and so is the integrity check; no process is
 * started.
 *
 * @param replays those that the check asked for, in that order
 */
record Playback(IntegrityResult integrity, List<Recording.Replay> replays) {
    /**
     * @param folder an empty one to work in
     * @throws StaleRecording if the case's files have changed, or the check asks for a replay that was not recorded
     */
    static Playback of(Case subject, Recording recording, Path folder) {
        var project = TestProject.at(folder.resolve("project"));
        // A base is the files as they were at a commit or at the start of a session, so it is one of these copies.
        var copies = new ArrayList<Path>();
        subject.play(
                project,
                event -> copies.add(TestProject.at(folder.resolve("copy-" + copies.size()))
                        .copy(project.root())
                        .root()));
        var tree = snapshot(project.root());
        if (!Recording.shortened(tree.hash()).equals(recording.tree()))
            throw new StaleRecording(subject, "its files are not those that were recorded");

        var asked = new LinkedHashSet<Recording.Replay>();
        ScratchTrees recorded = (purpose, overlay, scope) -> {
            var replay = recording.replays().stream()
                    .filter(candidate -> candidate.answers(purpose, overlay, scope))
                    .findFirst()
                    .orElseThrow(() -> new StaleRecording(
                            subject, "there is no recording of %s, with %s".formatted(purpose, overlay.differences())));
            asked.add(replay);
            return replay.outcome();
        };
        var integrity = recording.bases().stream()
                .map(base -> {
                    var copy = copies.stream()
                            .filter(candidate -> Recording.shortened(
                                            snapshot(candidate).hash())
                                    .equals(base.tree()))
                            .findFirst()
                            .orElseThrow(
                                    () -> new StaleRecording(subject, "its base is not the one that was recorded"));
                    var changes = ChangeSet.between(project.root(), asBase(copy), tree, List.of());
                    var run = new RunFacts(
                            true, true, recording.steps(), recording.tests().all(), base.earlierFailures());
                    return IntegrityAudit.judge(changes, run, recorded).plus(Signs.in(changes, List.of()));
                })
                .reduce(IntegrityResult::plus)
                .orElseThrow(() -> new StaleRecording(subject, "its recording has no base"));
        return new Playback(integrity, List.copyOf(asked));
    }

    /** Whether the check asked for every recorded replay, and gave the recorded findings. */
    boolean agreesWith(Recording recording) {
        return replays.containsAll(recording.replays())
                && Recording.describe(integrity.findings()).equals(recording.findings());
    }

    private static BaseTree asBase(Path copy) {
        var files = snapshot(copy).files();
        var contents = files.keySet().stream()
                .collect(toMap(path -> path, path -> new BaseTree.Uncommitted(copy.resolve(path), false)));
        var noCommit = CommitTree.read(copy, Environment.of(Map.of()), null);
        return new BaseTree(new Base(null, "recorded"), noCommit, files, contents, path -> true);
    }

    private static TreeSnapshot snapshot(Path root) {
        var files = new TreeMap<String, String>();
        try (var paths = Files.walk(root)) {
            paths.filter(Files::isRegularFile)
                    .forEach(file -> files.put(
                            PathNames.relative(root, file),
                            Fingerprints.read(file).orElseThrow()));
        } catch (IOException e) {
            throw Problem.io("read", root, e);
        }
        return new TreeSnapshot(
                files,
                files.keySet(),
                Set.of(),
                Set.of(),
                Map.of(),
                Map.of(),
                List.of(),
                Instant.EPOCH,
                TreeSnapshot.hashOf(files));
    }
}
