package dev.codeloop.shared.operations.diagnose;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.Style.Tone;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A numbered list of issues, each starting with its file and line. */
public record IssueView(TextPage page, Style style) {
    private static final String INDENT = "   ";
    private static final int OUTPUT_LINES = 8;

    public void write(List<Issue> issues) {
        for (int index = 0; index < issues.size(); index++) issue(index + 1, issues.get(index));
    }

    private void issue(int number, Issue issue) {
        var detail = issue.evidence();
        var kind = Texts.label(issue.category()).replace('_', ' ')
                + (issue.origin() == Category.Origin.ENVIRONMENT ? " (environment)" : "")
                + (issue.preexisting() ? " (already in the base)" : "");
        var place = issue.file() == null ? "" : style.in(Tone.CYAN, style.path(issue.file(), issue.line())) + "  ";
        page.gap().line(number + ". " + place + style.in(issue.severity().failsGate() ? Tone.RED : Tone.YELLOW, kind));
        page.line(INDENT + style.in(Tone.BOLD, issue.description()));
        if (detail.excerpt() != null)
            detail.excerpt()
                    .lines()
                    .forEach(line -> page.line(INDENT + (line.startsWith(">") ? line : style.in(Tone.DIM, line))));
        if (detail.output() != null && detail.expected() == null) {
            detail.output()
                    .lines()
                    .filter(line -> !line.isBlank() && !issue.description().contains(line.strip()))
                    .limit(OUTPUT_LINES)
                    .forEach(line -> page.line(INDENT + style.in(Tone.DIM, "| " + line)));
        }
        var rows = new ArrayList<List<String>>();
        BiConsumer<String, @Nullable String> row = (label, value) -> {
            if (value != null && !value.isEmpty())
                rows.add(List.of(style.in(Tone.DIM, label), value.replaceAll("\\s*\\n\\s*", " ")));
        };
        row.accept("expected", detail.expected());
        row.accept("actual", detail.actual());
        row.accept(issue.affectedCount() > 1 ? "tests" : "test", tests(issue));
        row.accept(
                "changed",
                detail.suspects().stream().map(file -> style.path(file, null)).collect(Collectors.joining(", ")));
        if (issue.category() != Category.LINT) row.accept("fix", issue.repairTask());
        if (issue.affectedCount() > 0) row.accept("rerun", issue.rerun());
        if (issue.line() == null && detail.log() != null) row.accept("log", style.path(detail.log(), null));
        page.table(INDENT, rows);
    }

    private static String tests(Issue issue) {
        if (issue.affectedTests().isEmpty()) return "";
        return issue.affectedTests().get(0)
                + (issue.affectedCount() > 1 ? " and " + (issue.affectedCount() - 1) + " more" : "");
    }
}
