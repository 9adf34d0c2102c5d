package dev.codeloop.evals.expect;

/** One thing that an attempt should show. */
public sealed interface Expectation permits TextMatch, CallsMade, FilesTouched, Bound, PluginVerdict {
    Grade grade(AttemptEvidence attempt);
}
