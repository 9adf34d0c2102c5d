package dev.codeloop.shared.operations.render;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.GateView;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.shared.operations.verify.VerifyResult;
import java.util.ArrayList;
import java.util.List;

/** A run on one screen: the steps, the first issues, and the verdict last, where the eye ends up. */
record VerifyView(TextPage page, Style style) {
    void verify(VerifyResult result) {
        steps(result.steps(), result.stepsTotal());
        var measured = new ArrayList<List<String>>();
        if (result.coverage() != null)
            measured.add(List.of("coverage", result.coverage().describe()));
        var screens = result.screens();
        if (screens != null)
            measured.add(List.of(
                    "screens",
                    "%d same, %d changed, %d new".formatted(screens.same(), screens.changed(), screens.fresh())));
        result.metrics()
                .forEach(metric -> measured.add(List.of(
                        metric.name(),
                        Texts.number(metric.value()) + (metric.unit() == null ? "" : " " + metric.unit()))));
        if (!measured.isEmpty()) page.gap().table("", measured);
        new IssueView(page, style).issues(result.issues());
        page.gap().line(verdict(result.status(), result.summary()));
        var elapsed = result.status().hasVerdict() ? " in " + Durations.describe(result.durationMs()) : "";
        page.line(style.in(Tone.DIM, style.path(result.artifactDir(), null) + elapsed));
        if (result.gate() != null) new GateView(page.gap(), style).decision(result.gate());
        else if (result.status() == RunStatus.PASS || result.issues().isEmpty()) page.line(result.suggestion());
        else if (result.issuesTotal() > result.issues().size())
            page.line("Run diagnose for all " + result.issuesTotal() + " issues.");
    }

    void steps(List<StepSummary> steps, int total) {
        page.table(
                "",
                steps.stream()
                        .map(step -> List.of(
                                style.status(step.status(), 0),
                                step.id(),
                                style.in(Tone.DIM, step.durationMs() == 0 ? "" : Durations.describe(step.durationMs())),
                                step.reason()
                                        + (step.reusedFrom() == null
                                                ? ""
                                                : style.in(Tone.DIM, " (reused from " + step.reusedFrom() + ")"))))
                        .toList());
        if (total > steps.size())
            page.line("and " + Texts.count(total - steps.size(), "more step") + ", in the run's manifest.json");
    }

    String verdict(RunStatus status, String summary) {
        var tone = status == RunStatus.PASS ? Tone.GREEN : status == RunStatus.FAIL ? Tone.RED : Tone.YELLOW;
        return style.in(Tone.BOLD, style.in(tone, status.name())) + "  " + summary;
    }
}
