package dev.codeloop.evals.score;

import dev.codeloop.evals.agent.Usage;
import java.util.List;

/** Results that no agent made. */
public final class Boards {
    private Boards() {}

    public static Scored attempt(Scored.Outcome outcome, long millis, Double cost) {
        return new Scored(
                "one",
                "it",
                1,
                outcome,
                "",
                outcome == Scored.Outcome.PASSED ? 1 : 0,
                List.of(),
                List.of(),
                0,
                millis,
                new Usage(null, null, null, cost),
                null,
                null,
                "");
    }

    public static Row row(Scored... attempts) {
        return Row.of("one", "it", attempts.length, List.of(attempts), null);
    }
}
