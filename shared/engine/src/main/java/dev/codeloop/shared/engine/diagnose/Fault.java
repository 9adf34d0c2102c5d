package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepRecord;
import org.jspecify.annotations.Nullable;

/**
 * One failed test, finding or failed step. Faults with the same {@link #cause} become one issue.
 *
 * @param kind distinguishes faults on the same line: an exception's type, a rule, or the message
 * @param text the tool's full message or trace, which is searched for the names of changed files
 * @param fix what to do, if the step itself knows
 */
record Fault(
        Category category,
        Issue.Level level,
        String kind,
        String description,
        @Nullable Location location,
        String text,
        @Nullable String output,
        @Nullable StepRecord step,
        @Nullable RecordedTest test,
        @Nullable String fix) {

    record Cause(
            Category category,
            String kind,
            @Nullable String file,
            @Nullable Integer line) {}

    Cause cause() {
        return new Cause(
                category, kind, location == null ? null : location.file(), location == null ? null : location.line());
    }

    /** The message's first line with numbers and addresses masked, since those differ between runs and tests. */
    static String generalised(String message) {
        return Texts.clip(Texts.firstLine(message), 300).replaceAll("0x\\p{XDigit}+|@\\p{XDigit}+|\\d+", "#");
    }
}
