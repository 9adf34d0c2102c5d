package dev.codeloop.shared.operations.validate;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.shared.base.option.Flag;
import dev.codeloop.shared.base.option.Positional;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.Operation;
import org.jspecify.annotations.Nullable;

/** Checks one run's files, or every run's. */
public final class ValidateRuns implements Operation<ValidateRuns.Request, Validation> {
    public record Request(
            @Positional(label = "RUN", help = "A run's id. Default: the latest run.") @Nullable
            String runId,

            @Flag(help = "Check every run.") boolean all,

            @Flag(defaultValue = "standard", help = "basic, standard or strict.")
            Validation.Level level) {}

    @Override
    public Validation run(Request request, Invocation call) {
        if (request.all() && request.runId() != null)
            throw new Problem(Problem.Code.BAD_USAGE, "a run and --all exclude each other", "give one of them");
        var id = requireNonNullElse(request.runId(), RunStore.LATEST);
        var all = call.store().directories();
        var chosen = (request.all()
                        ? all
                        : all.filter(directory -> id.equals(RunStore.LATEST) || id.equals(directory.id()))
                                .limit(1))
                .toList();
        // With no matching run, this throws the usual "no such run" error.
        if (chosen.isEmpty()) call.store().find(id, any -> true);
        var faults = chosen.stream()
                .flatMap(directory -> RunValidator.faultsOf(directory, request.level()).stream()
                        .map(fault -> new Validation.Fault(directory.id(), fault)))
                .toList();
        return new Validation(faults.isEmpty(), request.level(), chosen.size(), faults, faults.size());
    }
}
