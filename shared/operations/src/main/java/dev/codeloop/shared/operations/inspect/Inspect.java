package dev.codeloop.shared.operations.inspect;

import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.engine.stack.Step;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import java.util.List;

/** Describes the steps that verify would run, without running them. */
public final class Inspect implements Operation<NoArguments, InspectResult> {
    @Override
    public InspectResult run(NoArguments request, Invocation call) {
        var plan = call.dryPlanner(Selection.WHOLE).plan("<id>");
        var steps = plan.steps().stream().map(step -> describe(step, call)).toList();
        return new InspectResult(call.project().root().toString(), plan.stacks(), steps, steps.size());
    }

    private static InspectResult.PlannedStep describe(Step step, Invocation call) {
        if (step.action() instanceof Missing missing) {
            return new InspectResult.PlannedStep(
                    step.id().text(),
                    step.kind(),
                    null,
                    null,
                    null,
                    step.needs().stream().map(StepId::text).toList(),
                    List.of(),
                    missing.reason(),
                    missing.fix());
        }
        var execution = (Execution) step.action();
        var directory =
                PathNames.relative(call.project().root(), execution.command().directory());
        var command = Redactor.of(call.environment()).redact(execution.command().display());
        return new InspectResult.PlannedStep(
                step.id().text(),
                step.kind(),
                command,
                directory.isEmpty() ? "." : directory,
                execution.timeout().toMillis(),
                step.needs().stream().map(StepId::text).toList(),
                step.covers().stream().map(StepId::text).toList(),
                null,
                null);
    }
}
