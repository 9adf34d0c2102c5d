package dev.codeloop.shared.evidence.run;

import dev.codeloop.sdk.Finding;

/** A line of {@code findings.jsonl}. Its path is from the project's root. */
public record RecordedFinding(StepId step, Finding finding) {}
