package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.Metric;
import dev.codeloop.shared.base.process.Confinement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one step did.
 *
 * @param directory where it ran, from the project's root
 * @param log its file in the run directory; absent if it did not run
 * @param isolation what confined it, if it is a plugin
 * @param exitCodeOnly whether its one test is just the exit code, which the configuration accepts
 * @param reusedFrom the run that really ran it, if this one did not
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

    /** With the tests counted anew, in the reason too. */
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

    /** As it stands in a later run, where it took no time. */
    public StepRecord reused(String runId) {
        return with(0, log, findings, runId);
    }

    public StepRecord loggedAt(String otherLog) {
        return with(durationMs, otherLog, findings, reusedFrom);
    }

    /** Of several shards together. */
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
