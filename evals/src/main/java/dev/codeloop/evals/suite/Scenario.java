package dev.codeloop.evals.suite;

import dev.codeloop.evals.expect.Expectation;
import dev.codeloop.evals.input.Program;
import dev.codeloop.evals.workspace.GateRunner;
import dev.codeloop.shared.evidence.project.Preset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A validated task.
 *
 * @param fixture null for an empty workspace
 * @param identity changes with anything that the agent sees
 */
public record Scenario(
        String id,
        List<String> tags,
        @Nullable Path fixture,
        String prompt,
        List<ShellLine> setup,
        @Nullable Duration timeout,
        Checks checks,
        List<Expected> expectations,
        Rubric rubric,
        String identity) {
    /** @param name its id, or else its kind and position */
    public record Expected(String name, Expectation expectation) {}

    /**
     * What is run and read in a workspace after the agent.
     *
     * @param gate whether the gate must pass; null if that depends on whether the fixture has tests
     * @param files the files whose text the expectations read
     */
    public record Checks(
            @Nullable Boolean gate,
            @Nullable Preset preset,
            boolean install,
            List<ShellLine> validate,
            @Nullable Path hiddenTests,
            @Nullable ShellLine hiddenCommand,
            List<String> protect,
            List<String> editable,
            List<String> files,
            List<Program> plugins,
            String identity) {
        public GateRunner.Terms terms() {
            return new GateRunner.Terms(preset, null, null, install, Map.of());
        }
    }
}
