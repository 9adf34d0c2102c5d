package dev.codeloop.backend.run;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.dashboard.Refusal;
import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.JsonInput;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.export.Badge;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.upload.TeamApi;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.node.ObjectNode;

/** A validated publication: its manifest is complete, has only safe paths, and lists the gate result's hash. */
record Submission(
        TeamApi.Publication given,
        Manifest manifest,
        @Nullable GateResult gate) {
    static final int BODY_LIMIT = 4 << 20;
    static final Pattern COMMIT = Pattern.compile("[0-9a-f]{40}|[0-9a-f]{64}");

    private static final int MAX_FILES = 10_000;
    private static final int MAX_TOKENS = 250_000;

    /**
     * A path segment that is a plain name on every file system: not just dots, and no Windows drive, stream or device.
     */
    private static final Pattern SEGMENT =
            Pattern.compile("(?i)(?!(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?$)[^\\p{Cc}\\p{Cs}\\\\:/]{1,200}(?<![. ])");

    static Submission of(TeamApi.Publication given) {
        var manifest = read(given.manifest(), Manifest.class, "manifest");
        if (manifest.schemaVersion() > Manifest.SCHEMA_VERSION)
            throw new Refusal(400, "the run is of a later format than this server reads", "upgrade the server");
        require(OwnPaths.isRunId(manifest.runId()), "its id is not a run's");
        require(manifest.status().hasVerdict(), "it has no verdict");
        require(
                Stream.of(manifest.startedAt(), requireNonNullElse(manifest.finishedAt(), Instant.EPOCH))
                        .allMatch(time -> time.getEpochSecond() >= 0 && time.getEpochSecond() < 1L << 36),
                "its times cannot be true");
        require(
                Stream.of(manifest.source().commit(), given.headCommit())
                        .allMatch(commit ->
                                commit == null || COMMIT.matcher(commit).matches()),
                "a commit is not a full hash");
        require(
                given.project() == null
                        || (given.project().length() <= 255 && given.project().matches("\\P{Cc}*")),
                "its project is not a line of up to 255 characters");
        requirePlainFiles(manifest.files());
        var listed = GateResult.latestFileIn(manifest).map(Manifest.StoredFile::sha256);
        require(
                listed.equals(Optional.ofNullable(given.gate()).map(Digests::sha256)),
                "the gate result is not the last that the manifest lists");
        var gate = given.gate() == null ? null : read(given.gate(), GateResult.class, "gate result");
        require(gate == null || gate.runId().equals(manifest.runId()), "the gate result is another run's");
        require(
                gate == null || (gate.confidenceScore() >= 0 && gate.confidenceScore() <= 100),
                "the score is not from 0 to 100");
        return new Submission(given, manifest, gate);
    }

    private static <T> T read(String text, Class<T> type, String what) {
        try (var tokens = Json.mapper().createParser(text)) {
            // Tokens are counted before a tree is built, since a tree of brackets takes fifty times the text's size.
            for (int count = 0; tokens.nextToken() != null; count++) {
                if (count > MAX_TOKENS)
                    throw new Refusal(
                            413, "the " + what + " has too many values", "attach fewer files and metrics to the run");
            }
            return JsonInput.readAnswer(Json.mapper().readTree(text), type)
                    .orElseThrow(() -> refused("its " + what + " is not what CodeLoop writes"));
        } catch (JacksonException e) {
            throw refused("its " + what + " is not JSON: " + JsonInput.syntaxError(e));
        }
    }

    private static void requirePlainFiles(List<Manifest.StoredFile> files) {
        if (files.size() > MAX_FILES)
            throw new Refusal(413, "the run has more than " + MAX_FILES + " files", "attach fewer to it");
        var paths = new HashSet<>(Set.of(RunDirectory.MANIFEST));
        for (var file : files) {
            var path = file.path();
            boolean plain =
                    path.length() <= 500 && Stream.of(path.split("/", -1)).allMatch(SEGMENT.asMatchPredicate());
            require(
                    plain && paths.add(path),
                    "the path '" + Texts.clip(Texts.plain(path), 100)
                            + "' is not a plain one inside the run, or is listed twice");
            require(file.bytes() >= 0 && file.sha256().matches("[0-9a-f]{64}"), "a file's size or hash cannot be true");
        }
        require(
                files.stream()
                        .flatMap(file -> Stream.iterate(
                                PathNames.parent(file.path()), folder -> !folder.isEmpty(), PathNames::parent))
                        .noneMatch(paths::contains),
                "a path is both a file and a folder");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) throw refused(otherwise);
    }

    private static Refusal refused(String why) {
        return new Refusal(
                400,
                "the run cannot be taken: " + why,
                "send it with `codeloop publish`; `codeloop runs validate` checks it");
    }

    String project() {
        return requireNonNullElse(given.project(), "");
    }

    boolean isFreshlyGated() {
        return gate != null && gate.passingGates().contains(Gate.FRESH);
    }

    /**
     * Whether the run is a verdict on its commit. A failed build or test is one without a gate; failed lint is not,
     * since the base may have the same.
     */
    boolean conclusive() {
        boolean broken = manifest.steps().stream()
                .anyMatch(step -> step.status() == StepStatus.FAIL && step.kind() != StepKind.LINT);
        return (isFreshlyGated() || broken)
                && manifest.selection().coversEverything()
                && manifest.source().clean()
                && manifest.source().commit() != null;
    }

    boolean passesOnWeakerTermsThan(GateResult earlier) {
        Function<GateResult, Optional<String>> base =
                result -> Optional.ofNullable(result.base()).map(Base::commit);
        return gate != null
                && gate.passed()
                && !earlier.passed()
                && !(gate.preset().isAtLeast(earlier.preset())
                        && base.apply(gate).equals(base.apply(earlier)));
    }

    Verdict verdict() {
        var judged = Optional.ofNullable(gate);
        return new Verdict(
                Headline.of(manifest.status(), judged),
                judged.map(GateResult::passed).orElse(null),
                judged.map(Badge::of).orElse(conclusive() ? new Badge("failed", Badge.Colour.RED) : null),
                TestCounts.ofSteps(manifest.steps()),
                manifest.durationMs());
    }

    /** Whether both manifests are of the same run, perhaps with later gate checks added to one of them. */
    boolean isSameRunAs(Manifest other) {
        int shared = Math.min(manifest.files().size(), other.files().size());
        return listing(manifest, manifest.files().subList(0, shared))
                .equals(listing(other, other.files().subList(0, shared)));
    }

    /** The manifest as JSON, with its list of files replaced. */
    static ObjectNode listing(Manifest manifest, List<Manifest.StoredFile> files) {
        return Json.mapper()
                .<ObjectNode>valueToTree(manifest)
                .set("files", Json.mapper().valueToTree(files));
    }

    long bytes() {
        return given.manifest().length()
                + (long) requireNonNullElse(given.gate(), "").length();
    }
}
