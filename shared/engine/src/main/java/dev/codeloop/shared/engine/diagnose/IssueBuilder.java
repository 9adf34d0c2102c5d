package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunDirectory;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.Optional;

/** Builds an issue from a group of faults with one cause. */
record IssueBuilder(Sources sources, Suspects suspects, RunDirectory run) {
    static final int DESCRIPTION_LIMIT = 240;

    private static final int VALUE_LIMIT = 160;
    private static final int OUTPUT_LIMIT = 600;
    private static final int RERUN_LIMIT = 600;

    /**
     * @param detailed whether to quote the source and rank the changed files, which requires reading them
     */
    Issue of(FaultGroup group, boolean detailed) {
        var fault = group.first();
        var place = fault.location();
        var step = fault.step();
        var comparison = Optional.ofNullable(fault.test())
                .map(recorded -> recorded.test().failure())
                .filter(failure ->
                        fault.category() == Category.ASSERTION_FAILURE || fault.category() == Category.FLOW_FAILURE)
                .flatMap(AssertionSides::of);
        var detail = new Issue.Detail(
                step == null ? null : step.id().text(),
                step == null || step.log() == null ? null : run.shown(step.log()),
                place == null || !detailed ? null : sources.excerpt(place).orElse(null),
                comparison
                        .map(sides -> Texts.clip(sides.expected(), VALUE_LIMIT))
                        .orElse(null),
                comparison.map(sides -> Texts.clip(sides.actual(), VALUE_LIMIT)).orElse(null),
                fault.output() == null ? null : Texts.clipMiddle(fault.output(), OUTPUT_LIMIT),
                detailed && fault.fix() == null && fault.category() != Category.LINT ? suspects.of(fault) : List.of());
        return new Issue(
                id(fault),
                fault.category(),
                fault.category().origin(),
                fault.level(),
                Texts.clip(fault.description(), DESCRIPTION_LIMIT),
                place == null ? null : place.file(),
                place == null ? null : place.line(),
                RepairTasks.of(fault, group.testCount(), detail.suspects()),
                group.firstTests().stream()
                        .map(name -> Texts.clip(name, VALUE_LIMIT))
                        .toList(),
                group.testCount(),
                rerun(fault).filter(command -> command.length() <= RERUN_LIMIT).orElse(null),
                detail,
                false);
    }

    private String id(Fault fault) {
        var place = fault.location() == null ? "" : sources.anchor(fault.location());
        return Digests.sha256(fault.category() + "\n" + fault.kind() + "\n" + place)
                .substring(0, 12);
    }

    private static Optional<String> rerun(Fault fault) {
        if (fault.test() != null && fault.test().rerun() != null)
            return Optional.of(fault.test().rerun());
        var step = fault.step();
        // A step's own command may name temporary files that no longer exist, so suggest a CodeLoop command.
        return Optional.of(
                step == null || step.kind() == StepKind.TEST ? "codeloop verify" : "codeloop verify --skip-tests");
    }
}
