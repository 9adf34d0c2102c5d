package dev.codeloop.shared.syntax;

import java.util.OptionalInt;
import org.treesitter.TSParseState;
import org.treesitter.TSParserProgress;

/** Stops a parse that takes too long. Recovery from errors takes quadratic time, so garbage could take hours. */
final class ParseBudget implements TSParserProgress {
    /** All that is wanted of a recovery is the place of the first error. A call comes every 100 steps. */
    private static final int CALLS_IN_RECOVERY = 5;

    /** Many times what a valid file needs, so that a busy machine gives the same answer. */
    private static final long NANOS_FOR_ANY_FILE = 10_000_000_000L;

    private static final long NANOS_PER_CHARACTER = 25_000;

    private final long deadline;
    private int callsInRecovery;
    private int firstErrorByte = -1;

    ParseBudget(int characters) {
        deadline = System.nanoTime() + NANOS_FOR_ANY_FILE + characters * NANOS_PER_CHARACTER;
    }

    /** Returns whether to stop. */
    @Override
    public boolean progress(TSParseState state) {
        if (state.hasError() && callsInRecovery++ == 0) firstErrorByte = state.getCurrentByteOffset();
        return callsInRecovery > CALLS_IN_RECOVERY || System.nanoTime() - deadline > 0;
    }

    /** The byte offset shortly after an error, if the parser met one. */
    OptionalInt errorByte() {
        return firstErrorByte < 0 ? OptionalInt.empty() : OptionalInt.of(firstErrorByte);
    }
}
