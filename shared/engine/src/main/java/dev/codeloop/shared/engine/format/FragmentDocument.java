package dev.codeloop.shared.engine.format;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JSON of a fragment. Every part is optional. */
public record FragmentDocument(
        @Nullable List<Test> tests,
        @Nullable List<Remark> findings,
        @Nullable List<Measure> metrics,

        @Doc("Files to keep with the run, in CODELOOP_OUTPUT_DIR or the working directory.") @Nullable
        List<String> files) {
    /** The keys from {@code message} to {@code actual} describe a failure. */
    public record Test(
            String name,
            TestStatus status,
            @Nullable String suite,
            @Doc("Whether it passed only on a retry.") boolean flaky,
            @Nullable Double durationMs,
            @Nullable String message,
            @Nullable String type,
            @Nullable String trace,
            @Nullable String expected,
            @Nullable String actual,
            @Nullable String file,

            @Range(min = 0, max = Integer.MAX_VALUE) @Nullable
            Integer line,

            @Range(min = 0, max = Integer.MAX_VALUE) @Nullable
            Integer column) {
        TestCase toTestCase() {
            var place = file == null ? null : new Location(file, line, column);
            var failure = status != TestStatus.FAILED
                    ? null
                    : new Failure(
                            type,
                            Objects.requireNonNullElse(message, name + " failed"),
                            Objects.requireNonNullElse(trace, ""),
                            expected,
                            actual,
                            line == null ? null : place);
            return new TestCase(
                    Objects.requireNonNullElse(suite, ""),
                    name,
                    status,
                    flaky,
                    durationMs == null ? 0 : Math.round(durationMs),
                    place,
                    failure);
        }
    }

    /** A finding. */
    public record Remark(
            String message,
            @Doc("Default: error.") @Nullable Severity severity,
            @Nullable String rule,
            @Nullable String file,

            @Range(min = 0, max = Integer.MAX_VALUE) @Nullable
            Integer line,

            @Range(min = 0, max = Integer.MAX_VALUE) @Nullable
            Integer column) {
        Finding toFinding() {
            return new Finding(
                    Objects.requireNonNullElse(severity, Severity.ERROR),
                    message,
                    rule,
                    file == null ? null : new Location(file, line, column));
        }
    }

    /** A metric. */
    public record Measure(
            String name, double value, @Nullable String unit) {}
}
