package dev.codeloop.shared.operations.verify;

import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.diagnose.IssueView;
import java.util.ArrayList;
import java.util.List;

/** A run on one screen: the steps, the first issues, and last the verdict, so that it does not scroll away. */
record VerifyView(TextPage page, Style style) {
    void write(VerifyResult result) {
        StepSummary.writeTable(result.steps(), result.stepsTotal(), page, style);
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
        new IssueView(page, style).write(result.issues());
        page.gap().line(style.verdict(result.status(), result.summary()));
        var elapsed = result.status().hasVerdict() ? " in " + Durations.describe(result.durationMs()) : "";
        page.line(style.in(Tone.DIM, style.path(result.artifactDir(), null) + elapsed));
        if (result.gate() != null) result.gate().writeText(page.gap(), style);
        else if (result.status() == RunStatus.PASS || result.issues().isEmpty()) page.line(result.suggestion());
        else if (result.issuesTotal() > result.issues().size())
            page.line("Run diagnose for all " + result.issuesTotal() + " issues.");
    }
}
