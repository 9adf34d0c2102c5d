package dev.codeloop.dashboard;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.html.Headline;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.tracking.RunRecord;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run in a list: either CodeLoop's own, or one that another tool logged. */
public record Row(
        String runId,
        String project,
        String status,
        long createdAtMs,
        @Nullable Long durationMs,
        @Nullable String branch,
        String summary,
        @Nullable TestCounts tests,
        @Nullable Boolean gatePassed,
        Headline headline) {

    static Row of(RunDirectory directory, String project) {
        try {
            var run = directory.load();
            var manifest = run.manifest();
            var gate = GateResult.latestOf(run);
            return new Row(
                    run.id(),
                    project,
                    Texts.label(manifest.status()),
                    directory.created().toEpochMilli(),
                    manifest.durationMs() == 0 ? null : manifest.durationMs(),
                    manifest.source().branch(),
                    manifest.summary(),
                    TestCounts.ofSteps(manifest.steps()),
                    gate.map(GateResult::passed).orElse(null),
                    Headline.of(manifest.status(), gate));
        } catch (Problem damaged) {
            return new Row(
                    directory.id(),
                    project,
                    "damaged",
                    directory.created().toEpochMilli(),
                    null,
                    null,
                    damaged.message(),
                    null,
                    null,
                    new Headline(Headline.Tone.UNPROVED, "Damaged", null));
        }
    }

    static Row of(RunRecord run) {
        var summary = Stream.of(run.name().isEmpty() ? run.runId() : run.name(), run.stage())
                .filter(part -> !part.isEmpty())
                .collect(joining(" · "));
        return new Row(
                run.runId(),
                run.project(),
                run.status(),
                run.createdAtMs(),
                null,
                null,
                summary,
                null,
                null,
                new Headline(
                        Headline.Tone.of(run.status()),
                        "Logged" + (run.status().isEmpty() ? "" : ": " + Texts.clip(run.status(), 20)),
                        null));
    }

    Instant created() {
        return Instant.ofEpochMilli(createdAtMs);
    }
}
