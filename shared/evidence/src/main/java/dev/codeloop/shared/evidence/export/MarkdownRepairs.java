package dev.codeloop.shared.evidence.export;

import static java.util.stream.Collectors.joining;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.verdict.Gate;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import java.util.Set;
import java.util.stream.Stream;

/** The sections of the Markdown report that list what to fix: issues, integrity findings and unproved criteria. */
record MarkdownRepairs(MarkdownLists lists) {
    private static final int NAMED_TESTS = 3;

    String issues(Diagnosis diagnosis) {
        var urgent =
                diagnosis.issues().stream().filter(MarkdownRepairs::isUrgent).toList();
        var others =
                diagnosis.issues().stream().filter(issue -> !isUrgent(issue)).toList();
        return MarkdownLists.paragraphs(
                MarkdownLists.section("What to fix", lists.numbered(urgent, urgent.size(), this::repair)),
                others.isEmpty()
                        ? ""
                        : Markdown.collapsed(
                                Texts.count(diagnosis.total() - urgent.size(), "lesser issue"),
                                lists.bullets(others, this::minorIssue).strip()));
    }

    private static boolean isUrgent(Issue issue) {
        return issue.severity() != Issue.Level.INFO && !issue.oldLint();
    }

    private String repair(Issue issue, String indent) {
        var tests = issue.affectedTests().stream()
                .limit(NAMED_TESTS)
                .map(Markdown::code)
                .collect(joining(", "));
        int more = issue.affectedCount()
                - Math.min(NAMED_TESTS, issue.affectedTests().size());
        var excerpt = issue.evidence().excerpt();
        return Stream.of(
                        heading(issue)
                                + (tests.isEmpty() ? "" : " in " + tests + (more > 0 ? " and " + more + " more" : "")),
                        Markdown.block(issue.description() + (excerpt == null ? "" : "\n\n" + excerpt), indent),
                        indent + Markdown.sentence(issue.repairTask()),
                        // Leave a long command out, since a truncated one would do something else.
                        issue.rerun() == null || issue.rerun().length() > 200
                                ? ""
                                : indent + "Rerun: " + Markdown.code(issue.rerun()))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n\n"));
    }

    private String minorIssue(Issue issue) {
        return heading(issue) + ": " + Markdown.code(issue.description());
    }

    private String heading(Issue issue) {
        return (issue.file() == null ? "" : lists.place(issue.file(), issue.line()) + " ") + "**"
                + words(Texts.label(issue.category())) + "**" + (issue.preexisting() ? " (the base has it too)" : "");
    }

    /**
     * The section of integrity findings.
     *
     * @param removed the locations of the tests that only the base has
     * @param advice Markdown that says how to waive a finding
     */
    String findings(GateResult gate, Set<Location> removed, String advice) {
        boolean blocksGate = !gate.passed()
                && gate.failingGates().contains(Gate.INTEGRITY)
                && gate.integrity().stream().anyMatch(finding -> finding.waiver() == null);
        return MarkdownLists.section(
                "Test integrity",
                MarkdownLists.paragraphs(
                        lists.bullets(gate.integrity(), finding -> finding(finding, removed)),
                        blocksGate ? advice : ""));
    }

    private String finding(IntegrityFinding finding, Set<Location> removed) {
        var side = finding.rule().endsWith("_removed") && removed.contains(finding.place())
                ? SourceLinks.Side.BASE
                : SourceLinks.Side.CHANGE;
        var level = finding.waiver() != null ? "Waived" : finding.blocks() ? "Blocks" : "To review";
        return "**%s:** %s at %s (%s)\\\n  %s\\\n  %s"
                .formatted(
                        level,
                        words(finding.rule()),
                        lists.place(finding.place(), side),
                        Markdown.code(finding.id()),
                        Markdown.sentence(finding.message()),
                        finding.waiver() == null
                                ? Markdown.sentence(finding.repairTask())
                                : "Reason: " + Markdown.text(finding.waiver()));
    }

    String criteria(GateResult gate) {
        var unproved = gate.acceptance().stream().filter(item -> !item.proved()).toList();
        return MarkdownLists.section(
                "Acceptance criteria not proved",
                lists.bullets(
                        unproved,
                        item -> "%s %s\\\n  %s"
                                .formatted(
                                        lists.place(item.file(), item.line()),
                                        Markdown.sentence(item.text()),
                                        Markdown.sentence(item.evidence()))));
    }

    private static String words(String name) {
        return Markdown.text(name.replace('_', ' '));
    }
}
