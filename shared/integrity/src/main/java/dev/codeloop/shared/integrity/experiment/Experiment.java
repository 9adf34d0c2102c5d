package dev.codeloop.shared.integrity.experiment;

import dev.codeloop.shared.engine.scratch.ScratchTrees;
import dev.codeloop.shared.integrity.change.AuditContext;

/**
 * A question that is answered by replaying tests on another version of the files. It decides nothing.
 *
 * <p>Implement it as a record: equal experiments share one result. Which trees it replays may depend only on the change
 * and on the outcomes of its earlier replays. It can then be repeated from stored outcomes, with the same result.
 *
 * @param <R> what it finds out
 */
public interface Experiment<R> {
    R run(AuditContext context, ScratchTrees trees);
}
