package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The status of every section.
 *
 * @param sections in dependency order
 */
public record RoadmapProgress(Roadmap roadmap, List<SectionAssessment> sections) {
    /** The section to work on next: reopened ones first, then those in progress, then pending ones. */
    public Optional<SectionAssessment> next() {
        return sections.stream()
                .filter(section -> section.status() == SectionAssessment.Status.IN_PROGRESS
                        || section.status() == SectionAssessment.Status.PENDING)
                .min(Comparator.comparing((SectionAssessment section) -> !section.reopened())
                        .thenComparing(section -> section.status() == SectionAssessment.Status.PENDING));
    }

    /** @throws Problem if no section has that id or name */
    public SectionAssessment named(String name) {
        return sections.get(roadmap.sections().indexOf(roadmap.section(name)));
    }

    public int completed() {
        return (int) sections.stream().filter(SectionAssessment::completed).count();
    }

    public boolean allCompleted() {
        return completed() == sections.size();
    }

    /** Such as "2 of 3 sections completed (1 broken now)". */
    public String summary() {
        int broken = broken().size();
        return completed() + " of " + Texts.count(sections.size(), "section") + " completed"
                + (broken == 0 ? "" : " (" + broken + " broken now)");
    }

    private List<String> broken() {
        return sections.stream()
                .filter(SectionAssessment::broken)
                .map(SectionAssessment::id)
                .toList();
    }

    /** What to do now. */
    public String instruction() {
        if (!broken().isEmpty())
            return "Repair what broke %s, then run `codeloop sections check`.".formatted(Texts.some(broken(), 3));
        return next().map(RoadmapProgress::instruction)
                .or(() -> sections.stream()
                        .filter(section -> !section.completed())
                        .findFirst()
                        .map(section -> "Ask a person about %s: %s.".formatted(section.id(), section.reason())))
                .orElse("Run `codeloop sections check`, then `codeloop release-readiness`.");
    }

    private static String instruction(SectionAssessment next) {
        if (next.criteria().isEmpty())
            return "Write the criteria of %s in %s, as in: - [ ] Totals include tax (test: `adds_tax`)"
                    .formatted(next.id(), next.section().checklist().path());
        var gate = "`" + next.section().gateCommand() + "`.";
        if (next.reopened())
            return "Bring %s in line with what changed, then run `codeloop verify` and %s".formatted(next.id(), gate);
        return next.present() == SectionAssessment.Present.PROVED
                ? "Take %s through the gate: %s".formatted(next.id(), gate)
                : "Work on %s, then run `codeloop verify` and %s".formatted(next.id(), gate);
    }
}
