package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.process.CodeLoopBuild;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code manifest.json}: the only file of a run that is ever replaced.
 *
 * @param parentRunId the run before this one
 * @param summary the verdict in a line, or why there is none
 * @param files every other file of the run, except lock files
 */
public record Manifest(
        int schemaVersion,
        String runId,
        String tool,
        String codeloopVersion,
        RunStatus status,
        String summary,
        Instant startedAt,
        @Nullable Instant finishedAt,
        @Nullable String parentRunId,
        Selection selection,
        Source source,
        Map<String, String> toolchains,
        List<StepRecord> steps,
        List<StoredFile> files) {

    public static final int SCHEMA_VERSION = 1;

    public static final String VERIFY = "verify";
    public static final String IMPORT = "import";
    public static final String MERGE = "merge";

    /**
     * @param tree the content hash of the working tree
     * @param clean whether the tree is that of the commit
     */
    public record Source(
            @Nullable String commit,
            @Nullable String branch,
            @Nullable String tree,
            boolean clean) {
        private static final Source UNKNOWN = new Source(null, null, null, false);
    }

    /** @param path relative to the run directory */
    public record StoredFile(String path, String kind, long bytes, String sha256) {}

    public Manifest {
        // A manifest with missing fields must fail when it is read, not wherever a field is first used.
        Stream.of(runId, tool, status, summary, startedAt, selection, source, toolchains)
                .forEach(Objects::requireNonNull);
        steps = List.copyOf(steps);
        files = List.copyOf(files);
    }

    static Manifest starting(
            String runId, String tool, Instant now, @Nullable String parentRunId, Selection selection) {
        return new Manifest(
                SCHEMA_VERSION,
                runId,
                tool,
                CodeLoopBuild.VERSION,
                RunStatus.RUNNING,
                "still running",
                now,
                null,
                parentRunId,
                selection,
                Source.UNKNOWN,
                Map.of(),
                List.of(),
                List.of());
    }

    public Manifest describing(Source tree, Map<String, String> versions) {
        return new Manifest(
                schemaVersion,
                runId,
                tool,
                codeloopVersion,
                status,
                summary,
                startedAt,
                finishedAt,
                parentRunId,
                selection,
                tree,
                versions,
                steps,
                files);
    }

    public Manifest selecting(Selection other) {
        return new Manifest(
                schemaVersion,
                runId,
                tool,
                codeloopVersion,
                status,
                summary,
                startedAt,
                finishedAt,
                parentRunId,
                other,
                source,
                toolchains,
                steps,
                files);
    }

    public Manifest withSteps(List<StepRecord> all) {
        return new Manifest(
                schemaVersion,
                runId,
                tool,
                codeloopVersion,
                status,
                summary,
                startedAt,
                finishedAt,
                parentRunId,
                selection,
                source,
                toolchains,
                all,
                files);
    }

    Manifest withFiles(List<StoredFile> all) {
        return new Manifest(
                schemaVersion,
                runId,
                tool,
                codeloopVersion,
                status,
                summary,
                startedAt,
                finishedAt,
                parentRunId,
                selection,
                source,
                toolchains,
                steps,
                all);
    }

    Manifest ended(RunStatus outcome, String newSummary, @Nullable Instant when) {
        return new Manifest(
                schemaVersion,
                runId,
                tool,
                codeloopVersion,
                outcome,
                newSummary,
                startedAt,
                when,
                parentRunId,
                selection,
                source,
                toolchains,
                steps,
                files);
    }

    public boolean imported() {
        return tool.equals(IMPORT);
    }

    /** Zero until the run has ended. */
    public long durationMs() {
        return finishedAt == null ? 0 : Duration.between(startedAt, finishedAt).toMillis();
    }
}
