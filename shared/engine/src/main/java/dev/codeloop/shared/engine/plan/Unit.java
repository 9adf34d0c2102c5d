package dev.codeloop.shared.engine.plan;

import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.engine.stack.Stack;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.engine.stack.StepReading;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One stack in one directory. */
record Unit(Stack stack, PlanContext context) {
    List<Step> steps() {
        return stack.plan(context).stream().map(this::named).toList();
    }

    List<Step> installSteps() {
        var steps = new ArrayList<Step>();
        for (var command : stack.install(context)) {
            var id = StepId.of(stack.name(), "install" + (steps.isEmpty() ? "" : "-" + (steps.size() + 1)));
            var step = Step.of(id, StepKind.INSTALL, Execution.of(command, output -> StepReading.of(Report.EMPTY)));
            steps.add(step.after(steps.stream().map(Step::id).toArray(StepId[]::new)));
        }
        return steps.stream().map(this::named).toList();
    }

    /**
     * Whether the step is this unit's: of the units of this stack, it is the innermost that contains the command's
     * directory.
     */
    boolean owns(Step step, List<Unit> all) {
        return step.id().source().equals(stack.name())
                && step.action() instanceof Execution execution
                && all.stream()
                        .filter(unit -> unit.stack.equals(stack)
                                && execution.command().directory().startsWith(unit.context.directory()))
                        .max(Comparator.comparingInt(
                                unit -> unit.context.directory().getNameCount()))
                        .equals(Optional.of(this));
    }

    private Step named(Step step) {
        var action = step.action() instanceof Execution execution
                ? execution.inPhases(execution.phases().renamed(this::named))
                : step.action();
        return new Step(
                named(step.id()),
                step.kind(),
                action,
                step.needs().stream().map(this::named).toList());
    }

    private StepId named(StepId id) {
        return id.below(PathNames.relative(context.root(), context.directory()));
    }
}
