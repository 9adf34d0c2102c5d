package dev.codeloop.evals.expect;

import dev.codeloop.evals.agent.ToolCall;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Compares the agent's tool calls with a list of names or a golden trajectory. */
public record CallsMade(List<ToolCall> expected, Order order) implements Expectation {
    /** All but {@code EXACT} allow other calls in between. */
    public enum Order {
        EXACT,
        IN_ORDER,
        ANY_ORDER
    }

    @Override
    public Grade grade(AttemptEvidence attempt) {
        var calls = attempt.run().transcript().toolCalls();
        if (calls == null) return Grade.unmeasured("the agent does not report its tool calls");
        int matched = order == Order.ANY_ORDER ? inAnyOrder(calls) : inOrder(calls);
        int needed = order == Order.EXACT ? Math.max(expected.size(), calls.size()) : expected.size();
        var made = calls.isEmpty()
                ? "none"
                : Texts.some(calls.stream().map(ToolCall::name).toList(), 12);
        return Grade.of(
                matched == needed,
                needed == 0 ? 1 : (double) matched / needed,
                "%d of %s; it made %s".formatted(matched, Texts.count(expected.size(), "expected call"), made));
    }

    /** The length of the longest common subsequence. */
    private int inOrder(List<ToolCall> calls) {
        var lengths = new int[calls.size() + 1];
        for (var wanted : expected) {
            var before = lengths.clone();
            for (int at = 0; at < calls.size(); at++)
                lengths[at + 1] = calls.get(at).fits(wanted) ? before[at] + 1 : Math.max(before[at + 1], lengths[at]);
        }
        return lengths[calls.size()];
    }

    /**
     * Matches the expected calls with the most arguments first, so that a looser one does not take their only match.
     */
    private int inAnyOrder(List<ToolCall> calls) {
        var left = new ArrayList<>(calls);
        expected.stream()
                .sorted(Comparator.comparingInt(wanted -> -wanted.input().size()))
                .forEachOrdered(wanted -> left.stream()
                        .filter(call -> call.fits(wanted))
                        .findFirst()
                        .ifPresent(left::remove));
        return calls.size() - left.size();
    }
}
