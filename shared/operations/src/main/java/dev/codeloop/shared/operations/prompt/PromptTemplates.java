package dev.codeloop.shared.operations.prompt;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.verdict.Criterion;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.diagnose.DiagnoseResult;
import dev.codeloop.shared.operations.release.ReleaseResult;
import dev.codeloop.shared.operations.roadmap.MasterFile;
import dev.codeloop.shared.operations.roadmap.RoadmapProgress;
import dev.codeloop.shared.operations.roadmap.SectionAssessment;
import dev.codeloop.shared.operations.status.NextResult;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The wording of each prompt, and the facts that go with it. */
final class PromptTemplates {
    private static final String STATUS = "`codeloop sections status`";

    private static final String PLAN = """
            Plan the work as sections, each small enough to build and prove by itself.
            1. List them in docs/specs/_master.md, in a table with the columns Section, Depends on, Spec and Acceptance.
            2. Write each spec: what the section does, and what it leaves to others.
            3. Write each acceptance file as a checklist whose items name their proof:
               - [ ] Totals include tax (test: `adds_tax`)
               A proof is a test, flow, screen, file or metric. A tick proves nothing.
            4. Run `codeloop sections status`, and correct what it refuses.
            Editing the files of a completed section reopens it and all that depends on it. Write no product code yet.""";

    private static final String IMPLEMENT = """
            Build the section named below, and nothing beyond it.
            1. Read its spec and its acceptance file.
            2. Write the tests that its criteria name, then the code that makes them pass.
            3. Run `codeloop verify`, and repair what it finds.
            4. Run the gate command below. The section is completed only when that passes.
            If it waits for another section, build that one first. If a criterion is wrong, say so instead of weakening it.""";

    private static final String IMPLEMENT_UNPLANNED = """
            No section is open, so build only what you were asked for.
            1. Write a test that fails without the change, then the code that makes it pass.
            2. Run `codeloop verify`, and repair what it finds.
            3. Run `codeloop gate-check`. The change is done only when that passes.""";

    private static final String REPAIR = """
            Repair what the evidence shows, the first issue first: later ones often follow from it.
            1. Read the code at the place named, and find the cause before you edit.
            2. Mend the code. Do not skip, delete or weaken a test, or relax the configuration.
            3. Run `codeloop verify`, and once it passes, `codeloop gate-check`.
            If there is no issue below, take the next step that it gives. If you cannot make it pass, stop and say what still fails.""";

    private static final String REVIEW = """
            Review the change for what checks cannot show. Edit nothing.
            1. Read each finding below in the diff, and say whether it was justified.
            2. For each criterion, read its proof, and say whether it would fail if the behaviour were missing.
            3. Look for behaviour that was asked for and has no test.
            Report each fault with its file and line. Without a passed gate on the present files, do not approve.""";

    private static final String RELEASE = """
            Find out whether the project can be released.
            1. Clear the blockers below, the first one first.
            2. Run `codeloop release-readiness` again after any edit.
            3. Once it says ready, sum up the sections, the platforms and anything left to review.
            Do not call it ready before then. Tagging and publishing are for the person to decide.""";

    private PromptTemplates() {}

    static PromptResult plan(RoadmapProgress progress) {
        var builder = new PromptBuilder(Prompt.PLAN, PLAN);
        builder.fact(
                "sections",
                progress.sections().isEmpty() ? "there is no " + MasterFile.PATH + " yet" : progress.summary());
        progress.sections()
                .forEach(
                        section -> builder.fact(Texts.label(section.status()), section.id() + ": " + section.reason()));
        progress.roadmap().notes().forEach(note -> builder.fact("note", note));
        return builder.finish(STATUS);
    }

    /** The plan prompt for a master file with a mistake in it: correcting that is part of planning. */
    static PromptResult plan(Problem mistake) {
        return new PromptBuilder(Prompt.PLAN, PLAN)
                .fact("mistake", mistake.message())
                .fact("hint", mistake.hint())
                .finish(STATUS);
    }

    static PromptResult implement(SectionAssessment section) {
        var builder = new PromptBuilder(Prompt.IMPLEMENT, IMPLEMENT);
        describe(section, builder);
        builder.fact("gate command", section.section().gateCommand());
        criteria(section.criteria(), builder);
        return builder.finish("the spec and the acceptance file");
    }

    static PromptResult implement(RoadmapProgress progress, NextResult next) {
        var builder = new PromptBuilder(Prompt.IMPLEMENT, IMPLEMENT_UNPLANNED);
        if (!progress.sections().isEmpty())
            builder.fact("sections", progress.summary() + ". " + progress.instruction());
        return builder.fact("state", next.reason()).finish(STATUS);
    }

    static PromptResult repair(NextResult next, Optional<DiagnoseResult> diagnosis) {
        var builder = new PromptBuilder(Prompt.REPAIR, REPAIR)
                .fact("state", next.reason())
                .fact("next step", next.instruction());
        diagnosis.ifPresent(found -> {
            for (var issue : found.issues()) {
                var place = issue.file() == null
                        ? ""
                        : issue.file() + (issue.line() == null ? "" : ":" + issue.line()) + ": ";
                builder.fact(Texts.label(issue.severity()), place + issue.description());
                if (issue.rerun() != null) builder.fact("  rerun", issue.rerun());
            }
            builder.addOmitted(found.omitted());
        });
        return builder.finish("`codeloop diagnose`");
    }

    /** @param changed the files that differ from the base */
    static PromptResult review(
            NextResult next, Optional<GateResult> gate, Optional<SectionAssessment> section, List<String> changed) {
        var builder = new PromptBuilder(Prompt.REVIEW, REVIEW).fact("state", next.reason());
        section.ifPresent(named -> describe(named, builder));
        if (!changed.isEmpty()) builder.fact("changed", Texts.some(changed, 8));
        gate.ifPresent(verdict -> {
            if (verdict.base() != null) builder.fact("base", verdict.base().describe());
            verdict.gates().stream()
                    .filter(Gate::fallsShort)
                    .forEach(unmet -> builder.fact("unmet", unmet.name() + ": " + unmet.evidence()));
            verdict.integrity()
                    .forEach(finding -> builder.fact(
                            finding.waiver() == null ? Texts.label(finding.level()) : "waived",
                            finding.place() + ": " + finding.message()));
            builder.addOmitted(verdict.integrityTotal() - verdict.integrity().size());
        });
        criteria(
                section.map(SectionAssessment::criteria)
                        .or(() -> gate.map(GateResult::acceptance))
                        .orElse(List.of()),
                builder);
        return builder.finish("`codeloop gate-check`");
    }

    static PromptResult release(ReleaseResult release) {
        var builder = new PromptBuilder(Prompt.RELEASE, RELEASE)
                .fact(release.ready() ? "ready" : "not ready", release.summary())
                .fact("next step", release.next());
        release.blockers().forEach(blocker -> builder.fact("blocker", blocker));
        release.notes().forEach(note -> builder.fact("note", note));
        release.platforms()
                .forEach(platform -> builder.fact(
                        "platform",
                        platform.name() + ", " + Texts.label(platform.status()) + ": " + platform.evidence()));
        release.sections().stream()
                .filter(section -> section.status() == SectionAssessment.Status.COMPLETED)
                .forEach(section -> builder.fact("completed", section.id() + ": " + section.reason()));
        return builder.finish("`codeloop release-readiness`");
    }

    private static void describe(SectionAssessment assessment, PromptBuilder builder) {
        var section = assessment.section();
        builder.fact(
                "section", section.id() + (section.name().equals(section.id()) ? "" : " (" + section.name() + ")"));
        builder.fact("status", Texts.label(assessment.status()) + ": " + assessment.reason());
        if (section.spec() != null) builder.fact("spec", section.spec().path());
        if (section.acceptance() != null)
            builder.fact("acceptance", section.acceptance().path());
    }

    private static void criteria(List<Criterion> criteria, PromptBuilder builder) {
        criteria.stream()
                .sorted(Comparator.comparing(Criterion::proved))
                .forEach(item -> builder.fact(
                        Texts.label(item.status()),
                        "%s: %s (%s)".formatted(item.place(), item.text(), item.evidence())));
    }
}
