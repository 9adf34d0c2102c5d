package dev.codeloop.shared.evidence.diagnosis;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One root cause, and what to do about it.
 *
 * @param id the same for the same fault in a later run, even when its line has moved
 * @param affectedTests the first few of the {@code affectedCount} tests
 * @param rerun the command that reruns the first affected test, or the step, from the project's root
 * @param preexisting whether the base is known to have the same issue
 */
public record Issue(
        String id,
        Category category,
        Category.Origin origin,
        Level severity,
        String description,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String file,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Integer line,
        String repairTask,
        List<String> affectedTests,
        @JsonProperty("affected_tests_total") int affectedCount,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String rerun,
        Detail evidence,
        boolean preexisting) {

    /** From most to least urgent. The first two fail the gate. */
    public enum Level {
        BLOCKER,
        CRITICAL,
        WARNING,
        INFO;

        public boolean failsGate() {
            return this == BLOCKER || this == CRITICAL;
        }
    }

    /**
     * The evidence for an issue.
     *
     * @param excerpt numbered source lines, the one at fault marked with {@code >}
     * @param output the runner's output, if it did not fit in the description
     * @param suspects the changed files most likely at fault
     */
    public record Detail(
            @Nullable String step,
            @Nullable String log,
            @Nullable String excerpt,
            @Nullable String expected,
            @Nullable String actual,
            @Nullable String output,
            List<String> suspects) {}

    /** Whether this is a lint issue that the base also has. Such an issue does not block the change. */
    public boolean oldLint() {
        return preexisting && category == Category.LINT;
    }

    Issue asPreexisting() {
        return new Issue(
                id,
                category,
                origin,
                severity,
                description,
                file,
                line,
                repairTask,
                affectedTests,
                affectedCount,
                rerun,
                evidence,
                true);
    }
}
