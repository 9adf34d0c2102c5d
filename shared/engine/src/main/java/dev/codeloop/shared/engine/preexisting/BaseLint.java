package dev.codeloop.shared.engine.preexisting;

import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.StepId;
import java.util.List;

/**
 * The lint results of the base.
 *
 * @param failedSteps the ids of the lint steps that failed
 */
public record BaseLint(List<RecordedFinding> findings, List<StepId> failedSteps) {}
