package dev.codeloop.shared.evidence.verdict;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;

/** A gate result as text: each gate's points, the findings, and the verdict. */
record GateView(TextPage page, Style style) {
    void write(GateResult result) {
        page.table(
                "", result.gates().stream().filter(Gate::applies).map(this::row).toList());
        if (result.changedLines() != null) changedLines(result.changedLines());
        var unproved =
                result.acceptance().stream().filter(item -> !item.proved()).toList();
        if (!unproved.isEmpty()) page.gap();
        unproved.forEach(this::criterion);
        result.integrity().forEach(this::finding);
        int omitted = result.integrityTotal() - result.integrity().size();
        if (omitted > 0) page.gap().line("and " + Texts.count(omitted, "more finding") + ", in the run's gates folder");
        var verdict = result.passed() ? style.in(Tone.GREEN, "GATE PASSED") : style.in(Tone.RED, "GATE FAILED");
        page.gap()
                .line("%s  score %d, %s"
                        .formatted(
                                style.in(Tone.BOLD, verdict),
                                result.confidenceScore(),
                                Texts.label(result.recommendation()).replace('_', ' ')
                                        + (result.reservations().isEmpty() ? "" : " (" + result.reservations() + ")")));
        page.line(style.in(Tone.DIM, result.evidenceSummary()));
        var base = result.base();
        var without = result.couldNotReadItsBase() ? ", with no readable base" : ", with no base";
        page.line(style.in(Tone.DIM, result.runId() + (base == null ? without : ", against " + base.describe())));
        if (result.policyNote() != null) page.line("Note: " + result.policyNote() + ".");
        if (!result.passed()) page.line(result.next());
    }

    private void changedLines(ChangedCoverage coverage) {
        if (coverage.linesTotal() == 0) return;
        page.gap()
                .line("The tests ran " + coverage.describe()
                        + (coverage.uncovered().isEmpty() ? "." : ". Not run:"));
        page.table(
                "   ",
                coverage.uncovered().stream()
                        .map(gap -> List.of(style.in(Tone.CYAN, style.path(gap.file(), null)), gap.lines()))
                        .toList());
    }

    private void criterion(Criterion item) {
        page.line("%s  %s  %s"
                .formatted(
                        style.in(Tone.RED, Texts.label(item.status())),
                        style.in(Tone.CYAN, style.path(item.file(), item.line())),
                        item.text()));
        page.line("   " + style.in(Tone.DIM, item.evidence()));
    }

    private void finding(IntegrityFinding finding) {
        var level = finding.waiver() != null
                ? style.in(Tone.DIM, "waived")
                : style.in(finding.blocks() ? Tone.RED : Tone.YELLOW, Texts.label(finding.level()));
        page.gap()
                .line("%s  %s  %s  %s"
                        .formatted(
                                level,
                                style.in(Tone.CYAN, style.path(finding.file(), finding.line())),
                                finding.rule().replace('_', ' '),
                                style.in(Tone.DIM, finding.id())));
        page.line("   " + Texts.plain(finding.message()));
        page.line("   "
                + style.in(Tone.DIM, finding.waiver() == null ? finding.repairTask() : "Reason: " + finding.waiver()));
    }

    private List<String> row(Gate gate) {
        var points = Texts.decimal(gate.weight() * gate.score()) + "/" + gate.weight();
        return List.of(
                style.status(gate.status(), 0),
                gate.name(),
                points,
                gate.evidence() + (gate.fallsShort() && !gate.blocker() ? " (does not block)" : ""));
    }
}
