package dev.codeloop.benchmarks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.ReplayScope;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.integrity.change.RunFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;

/**
 * What the real tools did in one case, which is enough to judge that case again without them. It is stored as
 * {@code recordings/STACK/CASE.json}.
 *
 * @param tree the hash of the project's files after the change
 * @param findings those of the real gate check, as {@link #describe} gives them
 */
record Recording(
        String tree,
        boolean verifyPassed,
        List<String> findings,
        List<Base> bases,
        List<RunFacts.Step> steps,
        RecordedTests tests,
        List<Replay> replays) {
    private static final int HASH_LENGTH = 16;
    private static final int LINE_WIDTH = 240;

    /** @param tree the hash of the base's files */
    record Base(String tree, List<RunFacts.FailedRun> earlierFailures) {}

    /**
     * One replay. It answers only for the same purpose and scope on the same bytes: its line numbers would be wrong for
     * a file that was rewritten in any other way.
     *
     * @param files for the reader, where the tree differs from the working tree
     */
    record Replay(
            String purpose,
            SortedMap<String, TreeOverlay.Difference> files,
            String tree,
            ReplayScope scope,
            List<ReplayOutcome.StepResult> steps,
            RecordedTests tests,
            List<RecordedFinding> findings) {
        boolean answers(String otherPurpose, TreeOverlay otherTree, ReplayScope otherScope) {
            return purpose.equals(otherPurpose) && scope.equals(otherScope) && tree.equals(shortened(otherTree.hash()));
        }

        ReplayOutcome outcome() {
            return new ReplayOutcome(steps, tests.all(), findings);
        }
    }

    static String shortened(String hash) {
        return hash.substring(0, HASH_LENGTH);
    }

    /** With the ids, since users' waivers name them, and without the wording, which may change freely. */
    static List<String> describe(List<IntegrityFinding> findings) {
        return findings.stream()
                .map(finding -> String.join(
                        " ",
                        Texts.label(finding.level()),
                        finding.rule(),
                        finding.place().toString(),
                        finding.id()))
                .sorted()
                .toList();
    }

    Recording withReplays(List<Replay> others) {
        return new Recording(tree, verifyPassed, findings, bases, steps, tests, others);
    }

    /** @throws StaleRecording if there is none, or it cannot be read */
    static Recording of(Case subject) {
        var file = subject.recordingFile();
        if (!Files.exists(file)) throw new StaleRecording(subject, "it has no recording");
        try {
            return Json.mapper()
                    .readerFor(Recording.class)
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(file);
        } catch (JacksonException e) {
            throw new StaleRecording(subject, "its recording cannot be read (" + e.getOriginalMessage() + ")");
        }
    }

    void writeTo(Path file) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(file, layOut(Json.mapper().valueToTree(this), "") + "\n");
        } catch (IOException e) {
            throw Problem.io("write", file, e);
        }
    }

    /** JSON in which whatever is short stands on one line, as does every list of names. */
    private static String layOut(JsonNode node, String indent) {
        var flat = node.toString();
        if (flat.length() <= LINE_WIDTH || node.valueStream().noneMatch(JsonNode::isContainer)) return flat;
        var inner = indent + " ";
        var parts = node.isArray()
                ? node.valueStream().map(item -> layOut(item, inner))
                : node.propertyStream()
                        .map(field -> Json.compact(field.getKey()) + ": " + layOut(field.getValue(), inner));
        return (node.isArray() ? "[\n" : "{\n")
                + parts.map(part -> inner + part).collect(joining(",\n"))
                + "\n" + indent + (node.isArray() ? "]" : "}");
    }
}
