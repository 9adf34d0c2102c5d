package dev.codeloop.shared.operations.render;

import static java.util.stream.Collectors.joining;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.prompt.PromptList;
import dev.codeloop.shared.operations.prompt.PromptResult;
import dev.codeloop.shared.operations.release.ReleaseResult;
import dev.codeloop.shared.operations.roadmap.Assessment;
import dev.codeloop.shared.operations.sections.IntegrationResult;
import dev.codeloop.shared.operations.sections.ReplanResult;
import dev.codeloop.shared.operations.sections.SectionSummary;
import dev.codeloop.shared.operations.sections.SectionsResult;
import java.util.List;
import java.util.function.Function;

/** Sections, release readiness and prompts. */
record SectionView(TextPage page, Style style) {
    /** Whether the result is one of these. */
    boolean show(Result result) {
        if (result instanceof SectionsResult status) status(status);
        else if (result instanceof IntegrationResult check) check(check);
        else if (result instanceof ReplanResult replan) replan(replan);
        else if (result instanceof ReleaseResult release) release(release);
        else if (result instanceof PromptList list) prompts(list);
        else if (result instanceof PromptResult prompt) page.line(prompt.text());
        else return false;
        return true;
    }

    private void status(SectionsResult result) {
        sections(result.sections(), result.sectionsTotal(), SectionSummary::reason);
        notes(result.notes());
        page.gap().line(style.in(Style.Tone.BOLD, result.summary())).line(result.next());
    }

    private void check(IntegrationResult result) {
        page.table(
                "",
                result.sections().stream()
                        .map(section -> List.of(style.status(section.status(), 0), section.id(), section.reason()))
                        .toList());
        more(result.sectionsTotal() - result.sections().size(), "section");
        page.gap().line(verdict(result.status(), result.status().name()) + "  " + result.summary());
        if (result.runId() != null) page.line(style.in(Style.Tone.DIM, result.runId()));
        page.line(result.next());
    }

    private void replan(ReplanResult result) {
        page.table(
                "",
                result.changed().stream()
                        .map(section -> List.of(
                                "edited",
                                section.id(),
                                section.files().stream()
                                        .map(file -> style.path(file, null))
                                        .collect(joining(", "))))
                        .toList());
        more(result.changedTotal() - result.changed().size(), "edited section");
        page.gap()
                .table(
                        "",
                        result.reopened().stream()
                                .map(section -> List.of(section.id(), section.reason()))
                                .toList());
        more(result.reopenedTotal() - result.reopened().size(), "reopened section");
        if (result.orderTotal() > 0) page.gap().line("Left to do, in order: " + String.join(", ", result.order()));
        more(result.orderTotal() - result.order().size(), "section");
        notes(result.notes());
        page.gap().line(style.in(Style.Tone.BOLD, result.summary())).line(result.next());
    }

    private void release(ReleaseResult result) {
        // The reasons of the others are among the blockers.
        sections(result.sections(), result.sectionsTotal(), section -> holds(section) ? section.reason() : "");
        page.gap()
                .table(
                        "",
                        result.platforms().stream()
                                .map(platform -> List.of(
                                        style.status(platform.status(), 0), platform.name(), platform.evidence()))
                                .toList());
        if (result.blockersTotal() > 0) page.gap().line("In the way:");
        result.blockers().forEach(blocker -> page.line("  " + blocker));
        more(result.blockersTotal() - result.blockers().size(), "blocker");
        notes(result.notes());
        page.gap().line(verdict(result.status(), result.ready() ? "READY" : "NOT READY") + "  " + result.summary());
        page.line(result.next());
    }

    private void prompts(PromptList result) {
        page.table(
                "",
                result.prompts().stream()
                        .map(prompt -> List.of(prompt.name(), prompt.description()))
                        .toList());
    }

    private void sections(List<SectionSummary> sections, int total, Function<SectionSummary, String> remark) {
        page.table(
                "",
                sections.stream()
                        .map(section -> List.of(
                                status(section),
                                section.id(),
                                section.criteriaProved() + "/" + section.criteriaTotal(),
                                remark.apply(section)))
                        .toList());
        more(total - sections.size(), "section");
    }

    private String status(SectionSummary section) {
        if (section.status() != Assessment.Status.COMPLETED) return style.status(section.status(), 0);
        return style.in(holds(section) ? Style.Tone.GREEN : Style.Tone.RED, Texts.label(section.status()));
    }

    private static boolean holds(SectionSummary section) {
        return section.status() == Assessment.Status.COMPLETED && section.present() != Assessment.Present.UNPROVED;
    }

    private void notes(List<String> notes) {
        page.gap();
        notes.forEach(note -> page.line(style.in(Style.Tone.YELLOW, "Note: " + note)));
    }

    private void more(int count, String noun) {
        if (count > 0) page.line("and " + Texts.count(count, "more " + noun));
    }

    private String verdict(RunStatus status, String word) {
        return style.in(
                status == RunStatus.PASS
                        ? Style.Tone.GREEN
                        : status == RunStatus.FAIL ? Style.Tone.RED : Style.Tone.YELLOW,
                word);
    }
}
