package dev.codeloop.shared.operations.roadmap;

import dev.codeloop.shared.base.text.Texts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where all the sections stand.
 *
 * @param sections each after those that it depends on
 */
public record Progress(Roadmap roadmap, List<Assessment> sections) {
    /** What was reopened comes first, then what has been begun. */
    public Optional<Assessment> next() {
        return sections.stream()
                .filter(section -> section.status() == Assessment.Status.IN_PROGRESS
                        || section.status() == Assessment.Status.PENDING)
                .min(Comparator.comparing((Assessment section) -> !section.reopened())
                        .thenComparing(section -> section.status() == Assessment.Status.PENDING));
    }

    /** @throws Problem if there is none of that id or name */
    public Assessment named(String name) {
        return sections.get(roadmap.sections().indexOf(roadmap.section(name)));
    }

    public int completed() {
        return (int) sections.stream().filter(Assessment::completed).count();
    }

    public boolean allCompleted() {
        return completed() == sections.size();
    }

    /** "2 of 3 sections completed (1 broken now)". */
    public String summary() {
        int broken = broken().size();
        return completed() + " of " + Texts.count(sections.size(), "section") + " completed"
                + (broken == 0 ? "" : " (" + broken + " broken now)");
    }

    private List<String> broken() {
        return sections.stream().filter(Assessment::broken).map(Assessment::id).toList();
    }

    /** What to do now. */
    public String instruction() {
        if (!broken().isEmpty())
            return "Repair what broke %s, then run `codeloop sections check`.".formatted(Texts.some(broken(), 3));
        return next().map(Progress::instruction)
                .or(() -> sections.stream()
                        .filter(section -> !section.completed())
                        .findFirst()
                        .map(section -> "Ask a person about %s: %s.".formatted(section.id(), section.reason())))
                .orElse("Run `codeloop sections check`, then `codeloop release-readiness`.");
    }

    private static String instruction(Assessment next) {
        if (next.criteria().isEmpty())
            return "Write the criteria of %s in %s, as in: - [ ] Totals include tax (test: `adds_tax`)"
                    .formatted(next.id(), next.section().checklist().path());
        var gate = "`" + next.section().gateCommand() + "`.";
        if (next.reopened())
            return "Bring %s in line with what changed, then run `codeloop verify` and %s".formatted(next.id(), gate);
        return next.present() == Assessment.Present.PROVED
                ? "Take %s through the gate: %s".formatted(next.id(), gate)
                : "Work on %s, then run `codeloop verify` and %s".formatted(next.id(), gate);
    }
}
