package dev.codeloop.shared.operations.doctor;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.ProcessRunner;
import dev.codeloop.shared.engine.plan.Toolchains;
import dev.codeloop.shared.engine.stack.Missing;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.hosts.agent.HostCheck;
import dev.codeloop.shared.operations.call.Invocation;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.shared.operations.call.Operation;
import dev.codeloop.shared.operations.gc.Retention;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Checks the toolchains that the project needs and the set-up of its agent hosts, and lists what is missing. */
public final class Doctor implements Operation<NoArguments, DoctorResult> {
    @Override
    public DoctorResult run(NoArguments request, Invocation call) {
        var planner = call.dryPlanner(Selection.WHOLE);
        var processes = new ProcessRunner(call.environment(), call.cancellation());
        var toolchains = new LinkedHashMap<String, DoctorResult.Toolchain>();
        var byFix = new LinkedHashMap<String, DoctorResult.MissingItem>();
        Consumer<DoctorResult.MissingItem> addMissing = item -> byFix.putIfAbsent(item.fix(), item);
        var plan = planner.plan("<id>");
        for (var step : plan.steps()) {
            if (step.action() instanceof Missing missing)
                addMissing.accept(new DoctorResult.MissingItem(missing.reason(), missing.fix()));
        }
        for (var tool : planner.tools()) {
            var found = toolchains.computeIfAbsent(
                    tool.name(),
                    name -> new DoctorResult.Toolchain(
                            name, Toolchains.version(tool, processes).orElse(null)));
            if (found.version() == null)
                addMissing.accept(new DoctorResult.MissingItem(tool.name() + " does not run", tool.fix()));
        }
        // A cancelled version command would make its tool look missing.
        if (call.cancellation().isCancelled())
            throw new Problem(Problem.Code.CANCELLED, "doctor was cancelled", "run it again");
        var hosts = HostCheck.all(call.project(), call.environment());
        var broken = hosts.stream()
                .filter(host -> host.state() == HostCheck.State.BROKEN)
                .map(check -> check.host().title())
                .toList();
        if (!broken.isEmpty())
            addMissing.accept(new DoctorResult.MissingItem(
                    "the wiring is broken in " + String.join(", ", broken),
                    "put codeloop on PATH, mend any file that does not parse, and run `codeloop init`"));
        var missing = List.copyOf(byFix.values());
        var advice = planner.advice(plan);
        return new DoctorResult(
                call.project().root().toString(),
                planner.stackNames(),
                missing.isEmpty(),
                List.copyOf(toolchains.values()),
                missing,
                missing.size(),
                hosts,
                advice,
                advice.size(),
                new Retention(call.store())
                                .sizeIfLarge()
                                .map(size -> "the run store holds " + size
                                        + "; run `codeloop runs gc --keep-runs 100`, or set retention in "
                                        + Config.PATH)
                                .stream()
                                .toList());
    }
}
