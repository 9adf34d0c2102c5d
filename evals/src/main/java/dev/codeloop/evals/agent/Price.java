package dev.codeloop.evals.agent;

import dev.codeloop.shared.base.json.Doc;
import dev.codeloop.shared.base.json.Range;
import org.jspecify.annotations.Nullable;

/** US dollars per million tokens, for an agent that reports tokens but no cost. */
public record Price(
        @Range(min = 0, max = 1_000_000) double input,

        @Doc("Default: the price of input.") @Range(min = 0, max = 1_000_000) @Nullable
        Double cached,

        @Range(min = 0, max = 1_000_000) double output) {}
