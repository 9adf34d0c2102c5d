package dev.codeloop.shared.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The answer of {@code sections status}.
 *
 * @param sections each after those that it depends on; the most pressing of {@code total}
 * @param nextSection absent when all are completed, or the rest wait for a person
 */
public record SectionsResult(
        int total,
        int completed,
        List<SectionSummary> sections,
        @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable String nextSection,
        List<String> notes,
        String summary,
        String next)
        implements Result {
    @Override
    public Optional<Result> smaller() {
        if (sections.isEmpty()) return Optional.empty();
        return Optional.of(new SectionsResult(
                total, completed, SectionSummary.fewer(sections), nextSection, notes, summary, next));
    }
}
