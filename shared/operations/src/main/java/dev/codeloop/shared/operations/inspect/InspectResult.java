package dev.codeloop.shared.operations.inspect;

import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.evidence.view.Style;
import dev.codeloop.shared.evidence.view.TextPage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result of {@code inspect}: what {@code verify} would run. */
public record InspectResult(String project, List<String> stacks, List<PlannedStep> steps, int stepsTotal)
        implements Result {
    /** Has a command, or else the reason why it cannot run and the fix. */
    public record PlannedStep(
            String id,
            StepKind kind,
            @Nullable String command,
            @Nullable String directory,
            @Nullable Long timeoutMs,
            List<String> needs,
            List<String> covers,
            @Nullable String reason,
            @Nullable String fix) {}

    @Override
    public Optional<Result> smaller() {
        return steps.isEmpty()
                ? Optional.empty()
                : Optional.of(new InspectResult(project, stacks, Result.fewer(steps), stepsTotal));
    }

    @Override
    public void writeText(TextPage page, Style style) {
        page.line(heading(project, stacks, style)).gap();
        page.table(
                "",
                steps.stream()
                        .map(step -> List.of(
                                Stream.concat(step.covers().stream(), Stream.of(step.id()))
                                        .collect(Collectors.joining(" + ")),
                                step.command() != null
                                        ? step.command()
                                        : style.in(
                                                Style.Tone.YELLOW, "cannot run: " + step.reason() + "; " + step.fix())))
                        .toList());
        page.omitted(stepsTotal - steps.size(), "step");
        if (stepsTotal == 0)
            page.line("There is nothing to run. Name a command in runners.test.command in " + Config.PATH + ".");
    }

    /** The first line of this result and of {@code doctor}'s: the project, and its stacks. */
    public static String heading(String project, List<String> stacks, Style style) {
        return style.in(Style.Tone.BOLD, project) + "  "
                + (stacks.isEmpty() ? "no stack detected" : String.join(", ", stacks));
    }
}
