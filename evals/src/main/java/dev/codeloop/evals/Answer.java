package dev.codeloop.evals;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.evidence.view.Style;

/** The result of a loop, a workflow or an evaluation. Its record is serialised as the command's JSON. */
public interface Answer {
    ExitCode exit();

    String text(Style style);
}
