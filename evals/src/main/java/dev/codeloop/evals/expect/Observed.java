package dev.codeloop.evals.expect;

import dev.codeloop.evals.agent.AgentRun;
import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.workspace.Change;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The evidence of one attempt.
 *
 * @param changes absent for a recorded trajectory, as are the files
 * @param files the text of those that expectations name, where they exist
 * @param plugins what each plugin said, by its program's identity
 */
public record Observed(
        AgentRun run,
        Usage usage,
        @Nullable List<Change> changes,
        List<Change> ignored,
        Map<String, String> files,
        Map<String, Grade> plugins) {
    public static final Grade NO_WORKSPACE = Grade.unmeasured("a recorded trajectory has no workspace");
}
