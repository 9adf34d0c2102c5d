package dev.codeloop.evals.workflow;

import dev.codeloop.evals.workspace.Change;
import dev.codeloop.shared.base.text.Texts;
import java.util.List;

/** A stage's result, as it is passed to a later stage. */
record StageReport(String stage, boolean passed, String summary, String output, List<Change> changes) {
    private static final int OUTPUT_LIMIT = 20_000;
    private static final int DIFF_LIMIT = 20_000;

    String text() {
        var text =
                new StringBuilder("## Stage '%s' %s\n\n%s\n".formatted(stage, passed ? "passed" : "failed", summary));
        if (!output.isBlank())
            text.append("\nIts output:\n\n")
                    .append(Texts.clipMiddle(output, OUTPUT_LIMIT))
                    .append('\n');
        if (!changes.isEmpty())
            text.append("\nIt changed ")
                    .append(Texts.some(changes.stream().map(Change::path).toList(), 50))
                    .append(":\n\n")
                    .append(Texts.clipMiddle(Change.diffOf(changes), DIFF_LIMIT));
        return text.toString().strip();
    }
}
