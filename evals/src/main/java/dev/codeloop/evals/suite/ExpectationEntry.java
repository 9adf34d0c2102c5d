package dev.codeloop.evals.suite;

import dev.codeloop.evals.expect.CallsMade;
import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expectation as it is written: one of the kinds, and the options that go with it. */
public record ExpectationEntry(
        @Doc("Its name in reports, and for the rubric.") @Nullable
        String id,

        @Nullable String exact,
        @Nullable String contains,
        @Nullable String regex,
        @Doc("The path of a JSON Schema.") @Nullable String jsonSchema,
        @Doc("A text with much the same words.") @Nullable String similarTo,

        @Doc("The names of the tools that must be called.") @Nullable
        List<String> tools,

        @Doc("The path of a trajectory whose tool calls must be made.") @Nullable
        String golden,

        @Doc("Globs, each of which must match a changed file.") @Nullable
        List<String> changed,

        @Doc("Globs that must match no changed file.") @Nullable
        List<String> unchanged,

        @Range(min = 0, max = 604_800_000) @Nullable Integer maxDurationMs,
        @Range(min = 0, max = Long.MAX_VALUE) @Nullable Long maxTokens,
        @Range(min = 0, max = 1_000_000) @Nullable Double maxCostUsd,

        @Doc("A program and its arguments, which prints a fragment.") @Nullable
        List<String> plugin,

        @Doc("A file of the workspace to look at, in place of the agent's output.") @Nullable
        String file,

        @Doc("The least similarity. Default: 0.8.") @Range(min = 0, max = 1) @Nullable
        Double threshold,

        @Doc("Default: in_order for tools, exact for golden.")
        CallsMade.@Nullable Order order) {}
