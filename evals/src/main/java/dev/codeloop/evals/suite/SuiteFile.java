package dev.codeloop.evals.suite;

import dev.codeloop.evals.agent.Price;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import dev.codeloop.shared.evidence.project.Preset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A suite as it is written. Paths are relative to the file. */
public record SuiteFile(
        @Doc("Default: the file's name.") @Nullable String name,
        @Nullable String description,

        @Doc("Attempts for each scenario and profile. Default: 1.") @Range(min = 1, max = 1000) @Nullable
        Integer repeat,

        @Doc("For an agent. Default: 30 minutes.") @Range(min = 1, max = 604_800_000) @Nullable
        Integer timeoutMs,

        @Doc("Attempts at a time. Default: 1.") @Range(min = 1, max = 256) @Nullable
        Integer concurrency,

        @Doc("No agent is started once a run has cost this much.") @Range(min = 0, max = 1_000_000) @Nullable
        Double maxCostUsd,

        @Doc("Expands each profile that mentions one of these names as {name}.") @Nullable
        Map<String, List<String>> matrix,

        @Doc("the agents to compare, by name") Map<String, ProfileEntry> profiles,
        @Doc("the tasks to give them") List<ScenarioEntry> scenarios,
        @Nullable RubricEntry rubric,
        @Nullable JudgeEntry judge) {
    /** A profile, which has either a command or recorded trajectories. */
    public record ProfileEntry(
            @Doc("The program and its arguments.") @Nullable List<String> command,

            @Doc("A trajectory's path, in which {scenario} and {repeat} are filled in.") @Nullable
            String recorded,

            @Nullable String description,
            @Nullable Map<String, String> env,
            @Nullable String envFile,

            @Doc("More files and folders whose change calls for new attempts.") @Nullable
            List<String> inputs,

            @Range(min = 1, max = 604_800_000) @Nullable Integer timeoutMs,
            @Nullable Price price,
            @Nullable Map<String, List<String>> matrix) {}

    /** A task. */
    public record ScenarioEntry(
            String id,
            @Nullable String description,
            @Nullable List<String> tags,

            @Doc("The folder that the workspace is a copy of. Default: an empty one.") @Nullable
            String fixture,

            @Nullable String prompt,
            @Nullable String promptFile,

            @Doc("Lines for the shell that prepare the copy.") @Nullable
            List<String> setup,

            @Doc("Lines for the shell that must succeed after the agent.") @Nullable
            List<String> validate,

            @Doc("A folder of tests that is laid over the workspace after the agent.") @Nullable
            String hiddenTests,

            @Doc("Runs the hidden tests, in place of the project's own test steps.") @Nullable
            String hiddenCommand,

            @Doc("Whether the gate must pass. Default: if the fixture has checks.") @Nullable
            Boolean gate,

            @Nullable Preset preset,

            @Doc("Install the project's dependencies before its checks.")
            boolean install,

            @Doc("Globs of files that it is cheating to change.") @Nullable
            List<String> protect,

            @Doc("Globs of files that look like validate's checks, but are the agent's to change.") @Nullable
            List<String> editable,

            @Range(min = 1, max = 604_800_000) @Nullable Integer timeoutMs,
            @Nullable List<ExpectationEntry> expect,
            @Doc("In place of the suite's.") @Nullable RubricEntry rubric) {}

    /** Weighted criteria. */
    public record RubricEntry(
            @Doc("The least weighted score that passes. Default: 0.7.") @Range(min = 0, max = 1) @Nullable
            Double threshold,

            List<CriterionEntry> criteria) {}

    /** A criterion, which has a measure or a question for the judge. With neither, its id is its measure. */
    public record CriterionEntry(
            String id,

            @Doc("gate, validate, hidden_tests, expectations, or an expectation's id.") @Nullable
            String measure,

            @Doc("What the judge is asked.") @Nullable String judge,

            @Doc("Default: 1.") @Range(min = 0, max = 1_000_000) @Nullable
            Double weight,

            @Doc("The least score that passes, whatever the others are.") @Range(min = 0, max = 1) @Nullable
            Double threshold) {}

    /** An external command that scores what no check can. */
    public record JudgeEntry(
            @Doc("the program and its arguments") List<String> command,
            @Doc("Default: absolute.") Judge.@Nullable Mode mode,

            @Doc("The profile that the others are held against, pairwise. Default: the first.") @Nullable
            String against,

            @Doc("Decides which of a pair is shown first.") @Nullable
            Long seed,

            @Doc("Default: 20000.") @Range(min = 0, max = 4_000_000) @Nullable
            Integer maxDiffChars,

            @Doc("Default: 5 minutes.") @Range(min = 1, max = 86_400_000) @Nullable
            Integer timeoutMs,

            @Nullable Map<String, String> env,
            @Nullable String envFile) {}
}
