package dev.codeloop.shared.engine.stack;

/**
 * Something that this machine lacks, so that the code cannot be put to the test. It makes a step inconclusive,
 * whether it is noticed while planning or in the output.
 *
 * @param fix what to do, with the command, as in "run `npm ci`"
 */
public record Missing(What what, String reason, String fix) implements Step.Action, StepReading {
    /** An agent can install a project's dependencies; a toolchain takes a person. */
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
