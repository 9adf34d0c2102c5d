package dev.codeloop.dashboard;

import dev.codeloop.shared.base.problem.Problem;

/** Rejects a request with a specific HTTP status. */
public final class Refusal extends RuntimeException {
    private final int status;
    private final Problem problem;

    public Refusal(int status, String message, String hint) {
        super(message, null, false, false);
        this.status = status;
        this.problem = new Problem(Problem.Code.BAD_USAGE, message, hint);
    }

    public int status() {
        return status;
    }

    public Problem problem() {
        return problem;
    }
}
