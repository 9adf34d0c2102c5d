package dev.codeloop.evals.workflow;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.input.YamlLocation;
import dev.codeloop.evals.workspace.GateRunner;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stage with the defaults applied and every reference checked. */
record Stage(
        String name,
        YamlLocation place,
        Work work,
        Path workspace,
        Map<String, String> variables,
        Duration timeout,
        GateRunner.Terms terms,
        List<String> context,
        WorkflowFile.Until until,
        @Nullable String onFailure,
        boolean skip) {
    sealed interface Work {}

    record Ask(Agent agent, @Nullable Price price, String prompt) implements Work {}

    record Run(String line) implements Work {}

    record Gate() implements Work {}

    boolean gates() {
        return work instanceof Gate || until.gate();
    }
}
