package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import java.util.List;
import java.util.function.Function;

/** The parts of a text view that the results of {@code sections} and {@code release-readiness} share. */
public record SectionView(TextPage page, Style style) {

    public void table(List<SectionSummary> sections, int total, Function<SectionSummary, String> remark) {
        page.table(
                "",
                sections.stream()
                        .map(section -> List.of(
                                status(section),
                                section.id(),
                                section.criteriaProved() + "/" + section.criteriaTotal(),
                                remark.apply(section)))
                        .toList());
        page.omitted(total - sections.size(), "section");
    }

    private String status(SectionSummary section) {
        if (section.status() != SectionAssessment.Status.COMPLETED) return style.status(section.status(), 0);
        return style.in(section.holds() ? Style.Tone.GREEN : Style.Tone.RED, Texts.label(section.status()));
    }

    public void notes(List<String> notes) {
        page.gap();
        notes.forEach(note -> page.line(style.in(Style.Tone.YELLOW, "Note: " + note)));
    }
}
