package dev.codeloop.shared.operations.verify;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One step of a run.
 *
 * @param log its log file, from the project's root
 * @param proof {@code exit_code} or {@code imported} if the evidence is weaker than a report from this run; else absent
 * @param reusedFrom the run that executed the step, if this run reused its result
 */
public record StepSummary(
        String id,
        StepKind kind,
        StepStatus status,
        String reason,
        @Nullable String fix,
        long durationMs,
        @Nullable String log,
        @Nullable String proof,
        @Nullable String reusedFrom) {
    public static List<StepSummary> of(StoredRun run) {
        return run.manifest().steps().stream()
                .map(step -> new StepSummary(
                        step.id().text(),
                        step.kind(),
                        step.status(),
                        step.reason(),
                        step.fix(),
                        step.durationMs(),
                        step.log() == null ? null : run.directory().shown(step.log()),
                        step.exitCodeOnly() ? "exit_code" : run.manifest().imported() ? "imported" : null,
                        step.reusedFrom()))
                .toList();
    }

    /** Drops some steps, those that passed first, and keeps the order of the rest. */
    public static List<StepSummary> fewer(List<StepSummary> steps) {
        var kept = Set.copyOf(Result.fewer(steps.stream()
                .sorted(Comparator.comparing(step -> step.status == StepStatus.PASS))
                .toList()));
        return steps.stream().filter(kept::contains).toList();
    }

    /** @param total how many steps the run has; the list may have been cut short */
    public static void writeTable(List<StepSummary> steps, int total, TextPage page, Style style) {
        page.table(
                "",
                steps.stream()
                        .map(step -> List.of(
                                style.status(step.status(), 0),
                                step.id(),
                                style.in(
                                        Style.Tone.DIM,
                                        step.durationMs() == 0 ? "" : Durations.describe(step.durationMs())),
                                step.reason()
                                        + (step.reusedFrom() == null
                                                ? ""
                                                : style.in(
                                                        Style.Tone.DIM, " (reused from " + step.reusedFrom() + ")"))))
                        .toList());
        if (total > steps.size())
            page.line("and " + Texts.count(total - steps.size(), "more step") + ", in the run's manifest.json");
    }
}
