package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepRecord;
import org.jspecify.annotations.Nullable;

/**
 * One observation. Those with the same {@link #cause} become one issue.
 *
 * @param kind what tells faults on one line apart: an exception's type, a rule, or the message
 * @param text all that the tool said, in which changed files are looked for
 * @param fix what to do, where the step itself knows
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

    /** A message without what differs from run to run or from test to test. */
    static String generalised(String message) {
        return Texts.clip(Texts.firstLine(message), 300).replaceAll("0x\\p{XDigit}+|@\\p{XDigit}+|\\d+", "#");
    }
}
