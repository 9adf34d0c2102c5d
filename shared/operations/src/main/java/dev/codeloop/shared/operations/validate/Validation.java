package dev.codeloop.shared.operations.validate;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;

/**
 * The result of {@code runs validate}.
 *
 * @param faults the first of {@code faultsTotal}
 */
public record Validation(boolean valid, Level level, int checked, List<Fault> faults, int faultsTotal)
        implements Result {
    /** Each level includes the checks of those before it. */
    public enum Level {
        BASIC,
        STANDARD,
        STRICT
    }

    public record Fault(String runId, String message) {}

    @Override
    public ExitCode exit() {
        return valid ? ExitCode.OK : ExitCode.FAILED;
    }

    @Override
    public Optional<Result> smaller() {
        return faults.isEmpty()
                ? Optional.empty()
                : Optional.of(new Validation(valid, level, checked, Result.fewer(faults), faultsTotal));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        faults.forEach(fault -> page.line(fault.runId() + "  " + fault.message()));
        page.andMore("  ", faultsTotal - faults.size());
        page.gap()
                .line((valid ? style.in(Style.Tone.GREEN, "VALID") : style.in(Style.Tone.RED, "INVALID"))
                        + "  " + Texts.count(checked, "run") + " checked at the level "
                        + Texts.label(level));
    }
}
