package dev.codeloop.shared.engine.stack;

/**
 * A tool or dependency that this machine lacks, so that a check cannot run. It makes the step inconclusive, whether it
 * is found during planning or in the command's output.
 *
 * @param fix what to do about it, including the command to run
 */
public record Missing(What what, String reason, String fix) implements Step.Action, StepReading {
    /** An agent can install a project's dependencies, but a missing toolchain needs a person. */
    public enum What {
        TOOLCHAIN,
        DEPENDENCY
    }

    public static Missing toolchain(String reason, String fix) {
        return new Missing(What.TOOLCHAIN, reason, fix);
    }

    public static Missing dependency(String reason, String fix) {
        return new Missing(What.DEPENDENCY, reason, fix);
    }
}
