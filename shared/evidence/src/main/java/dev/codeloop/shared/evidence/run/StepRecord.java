package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.process.Confinement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step did.
 *
 * @param directory where it ran, from the project's root
 * @param log its file in the run directory; null if it did not run
 * @param isolation how it was sandboxed, if it is a plugin
 * @param exitCodeOnly whether it is judged by its exit code alone, as the configuration allows
 * @param reusedFrom the id of the run that executed it, if this run reused the result
 */
public record StepRecord(
        StepId id,
        StepKind kind,
        StepStatus status,
        String reason,
        StepVerdict.@Nullable Cause cause,
        @Nullable String fix,
        @Nullable String command,
        String directory,
        @Nullable Integer exitCode,
        long durationMs,
        @Nullable String log,
        TestCounts tests,
        FindingCounts findings,
        List<Metric> metrics,
        Confinement.@Nullable Isolation isolation,
        boolean exitCodeOnly,
        @Nullable String reusedFrom) {

    public static StepRecord notRun(StepId id, StepKind kind, StepVerdict verdict) {
        return new StepRecord(
                id,
                kind,
                verdict.status(),
                verdict.reason(),
                verdict.cause(),
                verdict.fix(),
                null,
                "",
                null,
                0,
                null,
                TestCounts.NONE,
                FindingCounts.NONE,
                List.of(),
                null,
                false,
                null);
    }

    public StepRecord judged(StepVerdict verdict) {
        return new StepRecord(
                id,
                kind,
                verdict.status(),
                verdict.reason(),
                verdict.cause(),
                verdict.fix(),
                command,
                directory,
                exitCode,
                durationMs,
                log,
                tests,
                findings,
                metrics,
                isolation,
                exitCodeOnly,
                reusedFrom);
    }

    /** A copy with other test counts, which are also replaced in the reason. */
    public StepRecord counting(TestCounts others) {
        return new StepRecord(
                id,
                kind,
                status,
                reason.replace(tests.describe(), others.describe()),
                cause,
                fix,
                command,
                directory,
                exitCode,
                durationMs,
                log,
                others,
                findings,
                metrics,
                isolation,
                exitCodeOnly,
                reusedFrom);
    }

    /** A copy for a later run that reuses this result, with a duration of zero. */
    public StepRecord reused(String runId) {
        return with(0, log, findings, runId);
    }

    public StepRecord loggedAt(String otherLog) {
        return with(durationMs, otherLog, findings, reusedFrom);
    }

    /** A copy with the findings and the duration of all shards together. */
    public StepRecord totalling(FindingCounts allFindings, long allMillis) {
        return with(allMillis, log, allFindings, null);
    }

    private StepRecord with(
            long millis, @Nullable String otherLog, FindingCounts otherFindings, @Nullable String origin) {
        return new StepRecord(
                id,
                kind,
                status,
                reason,
                cause,
                fix,
                command,
                directory,
                exitCode,
                millis,
                otherLog,
                tests,
                otherFindings,
                metrics,
                isolation,
                exitCodeOnly,
                origin);
    }
}
