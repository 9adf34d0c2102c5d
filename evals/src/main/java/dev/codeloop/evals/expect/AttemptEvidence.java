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
 * @param changes null for a recorded trajectory, which has no files either
 * @param files the text of the files that expectations name, if they exist
 * @param plugins each plugin's grade, by its program's identity
 */
public record AttemptEvidence(
        AgentRun run,
        Usage usage,
        @Nullable List<Change> changes,
        List<Change> ignored,
        Map<String, String> files,
        Map<String, Grade> plugins) {
    public static final Grade NO_WORKSPACE = Grade.unmeasured("a recorded trajectory has no workspace");
}
