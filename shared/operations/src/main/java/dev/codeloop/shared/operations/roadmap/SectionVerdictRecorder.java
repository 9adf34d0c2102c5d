package dev.codeloop.shared.operations.roadmap;

import static java.util.stream.Collectors.toSet;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.checklist.ChecklistChecker;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.Criterion;
import java.util.List;
import java.util.Optional;

/**
 * Stores a gate check's verdicts on sections. Open it before the check, so that a spec that is edited during the check
 * is not recorded as judged.
 */
public final class SectionVerdictRecorder {
    private final Project project;
    private final Roadmap roadmap;

    private SectionVerdictRecorder(Project project, Roadmap roadmap) {
        this.project = project;
        this.roadmap = roadmap;
    }

    /**
     * A mistake in the master file does not fail the gate check. No section is recorded then, and
     * {@code sections status} reports the mistake.
     */
    public static SectionVerdictRecorder open(Project project) {
        try {
            return new SectionVerdictRecorder(
                    project, MasterFile.readIfPresent(project).orElse(Roadmap.NONE));
        } catch (Problem broken) {
            return new SectionVerdictRecorder(project, Roadmap.NONE);
        }
    }

    /**
     * Adds a verdict to the run for each section whose checklist the gate used.
     *
     * @param judged all the criteria of the gate check
     * @param remark why the gate failed; for a pass, what there is to review
     */
    public void record(StoredRun run, List<Criterion> judged, boolean passed, boolean needsPerson, String remark) {
        var checklists = judged.stream()
                .map(Criterion::file)
                .distinct()
                .map(path -> PathNames.relative(
                        project.root(), PathNames.real(project.root().resolve(path))))
                .collect(toSet());
        for (var section : roadmap.sections()) {
            if (!checklists.contains(section.checklist().path())) continue;
            var whyUnproved = whyUnproved(section, run).or(() -> passed ? Optional.empty() : Optional.of(remark));
            run.directory()
                    .append(
                            SectionVerdict.KIND,
                            SectionVerdict.of(
                                    run.id(),
                                    roadmap,
                                    section,
                                    whyUnproved.isEmpty(),
                                    needsPerson,
                                    whyUnproved.orElse(remark)));
        }
    }

    /**
     * Judges the section's criteria again, because the gate sees only some of them if the caller passed a checklist as
     * a spec.
     */
    private static Optional<String> whyUnproved(Section section, StoredRun run) {
        try {
            var items = section.criteria();
            return items.isEmpty()
                    ? Optional.of(section.checklist().path() + " has no checklist item")
                    : SectionAssessor.firstUnproved(
                            items.stream().map(new ChecklistChecker(run)::judge).toList());
        } catch (Problem malformed) {
            return Optional.of(malformed.message());
        }
    }
}
