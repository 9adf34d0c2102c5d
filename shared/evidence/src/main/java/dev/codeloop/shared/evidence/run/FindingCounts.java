package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;

/** Findings by severity. */
public record FindingCounts(int error, int warning, int info) {
    public static final FindingCounts NONE = new FindingCounts(0, 0, 0);

    public static FindingCounts of(List<Finding> findings) {
        return new FindingCounts(
                count(findings, Severity.ERROR), count(findings, Severity.WARNING), count(findings, Severity.INFO));
    }

    public static FindingCounts ofSteps(List<StepRecord> steps) {
        return steps.stream().map(StepRecord::findings).reduce(NONE, FindingCounts::plus);
    }

    private static int count(List<Finding> findings, Severity severity) {
        return (int) findings.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }

    private FindingCounts plus(FindingCounts other) {
        return new FindingCounts(error + other.error, warning + other.warning, info + other.info);
    }

    /** For example "2 errors, 1 warning"; empty if there is neither. */
    public String describe() {
        var errors = error > 0 ? Texts.count(error, "error") : "";
        var warnings = warning > 0 ? Texts.count(warning, "warning") : "";
        return error > 0 && warning > 0 ? errors + ", " + warnings : errors + warnings;
    }
}
