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

/** Writes down what a gate check found of sections. It is opened first, so that a spec edited meanwhile is not taken as judged. */
public final class SectionLedger {
    private final Project project;
    private final Roadmap roadmap;

    private SectionLedger(Project project, Roadmap roadmap) {
        this.project = project;
        this.roadmap = roadmap;
    }

    /** A mistake in the master file holds up no gate check. It completes no section either, and their status names it. */
    public static SectionLedger open(Project project) {
        try {
            return new SectionLedger(project, MasterFile.readIfPresent(project).orElse(Roadmap.NONE));
        } catch (Problem broken) {
            return new SectionLedger(project, Roadmap.NONE);
        }
    }

    /**
     * Adds a verdict to the run for each section whose checklist the gate went by.
     *
     * @param judged all the criteria of the gate check
     * @param remark why the gate did not pass; for a pass, what there is to review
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
            var lack = lack(section, run).or(() -> passed ? Optional.empty() : Optional.of(remark));
            run.directory()
                    .append(
                            SectionVerdict.KIND,
                            SectionVerdict.of(
                                    run.id(), roadmap, section, lack.isEmpty(), needsPerson, lack.orElse(remark)));
        }
    }

    /** The gate may have seen only some of the items: it reads a file as a spec or as a checklist, as the caller says. */
    private static Optional<String> lack(Section section, StoredRun run) {
        try {
            var items = section.criteria();
            return items.isEmpty()
                    ? Optional.of(section.checklist().path() + " has no checklist item")
                    : Assessor.firstLack(
                            items.stream().map(new ChecklistChecker(run)::judge).toList());
        } catch (Problem miswritten) {
            return Optional.of(miswritten.message());
        }
    }
}
