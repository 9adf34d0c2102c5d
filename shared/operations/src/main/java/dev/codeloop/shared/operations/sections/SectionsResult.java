package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code sections status}.
 *
 * @param sections the most urgent of {@code sectionsTotal}, in dependency order
 * @param nextSection absent if all are completed, or the rest wait for a person
 */
public record SectionsResult(
        int sectionsTotal,
        int sectionsCompleted,
        List<SectionSummary> sections,
        @Nullable String nextSection,
        List<String> notes,
        String summary,
        String next)
        implements Result {
    @Override
    public Optional<Result> smaller() {
        if (sections.isEmpty()) return Optional.empty();
        return Optional.of(new SectionsResult(
                sectionsTotal, sectionsCompleted, SectionSummary.fewer(sections), nextSection, notes, summary, next));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        var view = new SectionView(page, style);
        view.table(sections, sectionsTotal, SectionSummary::reason);
        view.notes(notes);
        page.gap().line(style.in(Style.Tone.BOLD, summary)).line(next);
    }
}
