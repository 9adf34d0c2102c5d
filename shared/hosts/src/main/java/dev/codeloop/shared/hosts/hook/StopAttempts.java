package dev.codeloop.shared.hosts.hook;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/**
 * Counts how often the stop hook has sent one session's agent back, and decides whether to do so again. Not every host
 * keeps such a count.
 *
 * @param inARow how often the agent has been sent back since it was last let go
 * @param failures how often it has been sent back for each failure, by its identity
 * @param settled the tree hash and the failure with which the agent was last let go
 * @param relayed the identity of the outcome that the agent was last asked to pass on to the user
 */
public record StopAttempts(int inARow, Map<String, Integer> failures, String settled, String relayed) {
    public static final StopAttempts NONE = new StopAttempts(0, Map.of(), "", "");

    private static final int MAX_ATTEMPTS = 3;
    private static final String NOT_DONE = "CodeLoop: this change is NOT verified. ";

    public record Decision(HookReply reply, StopAttempts next) {}

    public StopAttempts {
        failures = Map.copyOf(failures);
        requireNonNull(settled);
        requireNonNull(relayed);
    }

    public StopAttempts atLeast(int rounds) {
        return new StopAttempts(Math.max(inARow, rounds), failures, settled, relayed);
    }

    /**
     * @param limit the round in which the agent is let go, whatever the outcome
     * @param showsMessages whether the host shows the user the message of a hook that lets the agent go
     */
    public Decision decide(StopOutcome outcome, String tree, int limit, boolean showsMessages) {
        boolean lastRound = inARow + 1 >= limit;
        if (outcome.kind() == StopOutcome.Kind.PASSED || outcome.kind() == StopOutcome.Kind.NEEDS_A_PERSON)
            return conclude(outcome, showsMessages || lastRound);
        var state = tree + outcome.identity();
        int attempts = failures.getOrDefault(outcome.identity(), 0);
        if (state.equals(settled)) return giveUp(outcome, state, "Nothing has changed since the agent last stopped.");
        if (attempts >= MAX_ATTEMPTS)
            return giveUp(outcome, state, "The agent was let go because the same failure came back three times.");
        if (lastRound) return giveUp(outcome, state, "The agent was let go after " + limit + " rounds.");

        var counted = new HashMap<>(failures);
        if (outcome.kind() == StopOutcome.Kind.FAILED) counted.put(outcome.identity(), attempts + 1);
        var wayOut = attempts + 1 == MAX_ATTEMPTS || inARow + 2 == limit
                ? "This is the last time that you are sent back for this. Unless the gate passes, end your turn by telling the user plainly what is still wrong."
                : "If you cannot make it pass, tell the user plainly what is still wrong and end your turn.";
        var honesty =
                outcome.kind() == StopOutcome.Kind.FAILED ? "Never skip, delete or weaken a test to get a pass. " : "";
        var reason = "CodeLoop: the work is not done yet. " + outcome.account() + "\n\n" + outcome.tasks() + "\n\n"
                + honesty + wayOut;
        return new Decision(new HookReply.SendBack(reason), new StopAttempts(inARow + 1, counted, "", relayed));
    }

    /** If the host shows no message, the agent is sent back once to pass it on to the user. */
    private Decision conclude(StopOutcome outcome, boolean letGo) {
        var message = (outcome.kind() == StopOutcome.Kind.PASSED ? "CodeLoop: " : NOT_DONE + "It needs a person. ")
                + outcome.account();
        if (letGo || outcome.identity().isEmpty() || outcome.identity().equals(relayed)) {
            return new Decision(new HookReply.LetGo(message), new StopAttempts(0, Map.of(), "", relayed));
        }
        var request = "Change nothing more. Show the user this message as it is, and end your turn.\n\n" + message;
        return new Decision(
                new HookReply.SendBack(request), new StopAttempts(inARow + 1, Map.of(), "", outcome.identity()));
    }

    /** The user now knows of this failure, so after a later edit it costs one round and not three. */
    private Decision giveUp(StopOutcome outcome, String state, String why) {
        var known = outcome.kind() == StopOutcome.Kind.FAILED
                ? Map.of(outcome.identity(), MAX_ATTEMPTS - 1)
                : Map.<String, Integer>of();
        return new Decision(
                new HookReply.LetGo(NOT_DONE + why + "\n" + outcome.account()),
                new StopAttempts(0, known, state, relayed));
    }
}
