package dev.codeloop.shared.engine.preexisting;

import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.StepId;
import java.util.List;

/**
 * What the linters said about the base.
 *
 * @param failedSteps the ids of those that failed
 */
public record BaseLint(List<RecordedFinding> findings, List<StepId> failedSteps) {}
