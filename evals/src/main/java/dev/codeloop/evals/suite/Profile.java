package dev.codeloop.evals.suite;

import dev.codeloop.evals.agent.Agent;
import dev.codeloop.evals.agent.Price;
import dev.codeloop.evals.input.Placeholders;
import dev.codeloop.evals.input.YamlLocation;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An agent to measure.
 *
 * @param identity changes with anything that could change what the agent does
 */
public record Profile(
        String name,
        YamlLocation place,
        Source source,
        @Nullable Duration timeout,
        @Nullable Price price,
        String identity) {
    /** Where its attempts come from. */
    public sealed interface Source {}

    /** An agent that is run. */
    public record Live(Agent agent) implements Source {}

    /** @param pattern a path with {@code {scenario}} and {@code {repeat}} */
    public record Recorded(String pattern) implements Source {
        String path(Scenario scenario, int repeat) {
            return Placeholders.fill(pattern, Map.of("scenario", scenario.id(), "repeat", Integer.toString(repeat)));
        }
    }

    /** A recording with no {@code {repeat}} counts once, since repeats would falsely narrow the confidence interval. */
    int repeats(int asked) {
        return source instanceof Recorded recorded && !Placeholders.mentions(recorded.pattern, "repeat") ? 1 : asked;
    }
}
