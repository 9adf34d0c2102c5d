package dev.codeloop.shared.engine.scratch;

/** Answers one question: what do these checks do on that version of the project's files? */
@FunctionalInterface
public interface ScratchTrees {
    /**
     * Replays the checks in a scratch tree. The working tree is never written to. Checks that cannot run give an
     * inconclusive step, not an exception.
     *
     * @param purpose names the tree in progress messages, such as "the base's tests on the new code". Asking again gives
     *     the same outcome; use another purpose to run the same tree a second time.
     * @throws Problem if the call is cancelled, the base cannot be read or the disk is full
     */
    ReplayOutcome run(String purpose, TreeOverlay tree, ReplayScope scope);
}
