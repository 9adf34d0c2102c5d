package dev.codeloop.evals.expect;

import dev.codeloop.shared.base.text.Texts;
import java.util.Optional;

/** A limit on an agent's time, tokens or cost. */
public record Bound(Quantity quantity, double limit) implements Expectation {
    /** What is bounded. */
    public enum Quantity {
        SECONDS,
        TOKENS,
        DOLLARS
    }

    @Override
    public Grade grade(AttemptEvidence attempt) {
        var value = switch (quantity) {
            case SECONDS -> Optional.ofNullable(attempt.run().durationMs()).map(millis -> millis.doubleValue() / 1000);
            case TOKENS -> Optional.ofNullable(attempt.usage().tokens()).map(Long::doubleValue);
            case DOLLARS -> Optional.ofNullable(attempt.usage().costUsd());
        };
        var unit = Texts.label(quantity);
        return value.map(used -> Grade.of(
                        used <= limit, "%s %s, of %s allowed".formatted(Texts.number(used), unit, Texts.number(limit))))
                .orElseGet(() -> Grade.unmeasured("it is not known how many " + unit + " it took"));
    }
}
