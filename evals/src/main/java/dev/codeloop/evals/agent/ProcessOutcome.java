package dev.codeloop.evals.agent;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Exit;
import dev.codeloop.shared.base.text.Durations;

/** How a process ended, with a reason for messages. */
public record ProcessOutcome(Kind kind, String reason) {
    /** {@code FAILED} is an exit code other than 0. */
    public enum Kind {
        SUCCEEDED,
        FAILED,
        TIMED_OUT,
        NOT_STARTED
    }

    /** @throws Problem if the process was cancelled, since that is not a result */
    static ProcessOutcome of(Exit exit) {
        if (exit instanceof Exit.Code code)
            return new ProcessOutcome(code.succeeded() ? Kind.SUCCEEDED : Kind.FAILED, "exited with " + code.value());
        if (exit instanceof Exit.TimedOut late)
            return new ProcessOutcome(
                    Kind.TIMED_OUT,
                    "was stopped after " + Durations.describe(late.limit().toMillis()));
        if (exit instanceof Exit.NotStarted cause)
            return new ProcessOutcome(Kind.NOT_STARTED, "could not start: " + cause.reason());
        throw cancelled();
    }

    public static Problem cancelled() {
        return new Problem(Problem.Code.CANCELLED, "it was cancelled", "run it again; all that had finished is kept");
    }

    public boolean succeeded() {
        return kind == Kind.SUCCEEDED;
    }
}
