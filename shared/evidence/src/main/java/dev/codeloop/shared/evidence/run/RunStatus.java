package dev.codeloop.shared.evidence.run;

import dev.codeloop.shared.base.problem.ExitCode;

/** The status of a run. The first three are verdicts. */
public enum RunStatus {
    PASS,
    FAIL,
    INCONCLUSIVE,
    RUNNING,
    ABORTED;

    public boolean hasVerdict() {
        return this != RUNNING && this != ABORTED;
    }

    public ExitCode exit() {
        return switch (this) {
            case PASS -> ExitCode.OK;
            case FAIL -> ExitCode.FAILED;
            case INCONCLUSIVE, RUNNING, ABORTED -> ExitCode.INCONCLUSIVE;
        };
    }
}
