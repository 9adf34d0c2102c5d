package dev.codeloop.shared.operations.sections;

import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One section in a result.
 *
 * @param criteriaProved how many criteria the latest run proves
 * @param present whether its criteria are proved on the current files
 * @param runId the run in which it last passed the gate
 */
public record SectionSummary(
        String id,
        String name,
        SectionAssessment.Status status,
        List<String> dependsOn,
        @Nullable String spec,
        @Nullable String acceptance,
        int criteriaProved,
        int criteriaTotal,
        SectionAssessment.Present present,
        @Nullable String runId,
        String reason) {
    public static SectionSummary of(SectionAssessment assessment) {
        var section = assessment.section();
        return new SectionSummary(
                section.id(),
                section.name(),
                assessment.status(),
                section.dependsOn(),
                section.spec() == null ? null : section.spec().path(),
                section.acceptance() == null ? null : section.acceptance().path(),
                assessment.proved(),
                assessment.criteria().size(),
                assessment.present(),
                assessment.runId(),
                assessment.reason());
    }

    /** Shortens the list, dropping first the sections that need no work. The rest keep their order. */
    public static List<SectionSummary> fewer(List<SectionSummary> sections) {
        var kept = Set.copyOf(Result.fewer(sections.stream()
                .sorted(Comparator.comparingInt(SectionSummary::rank))
                .toList()));
        return sections.stream().filter(kept::contains).toList();
    }

    private int rank() {
        return switch (status) {
            case IN_PROGRESS -> 0;
            case PENDING -> 1;
            case BLOCKED -> 2;
            case COMPLETED -> present == SectionAssessment.Present.UNPROVED ? 0 : 3;
        };
    }

    /** Whether it is completed, and later work has not broken it. */
    public boolean holds() {
        return status == SectionAssessment.Status.COMPLETED && present != SectionAssessment.Present.UNPROVED;
    }
}
