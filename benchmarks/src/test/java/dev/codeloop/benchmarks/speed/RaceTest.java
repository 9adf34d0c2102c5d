package dev.codeloop.benchmarks.speed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
    private final StringBuilder order = new StringBuilder();

    private Race.Side side(String name, Integer... millis) {
        var times = List.of(millis).iterator();
        return () -> {
            order.append(name);
            return Duration.ofMillis(times.next());
        };
    }

    @Test
    void sidesTakeTurnsAndWarmUpsDoNotCount() {
        var timing = new Race(1, side("o", 900, 30, 500, 10), side("p", 900, 20, 20, 1)).run(3);
        assertThat(order).hasToString("oppooppo");
        assertThat(Row.FULL.line(timing)).endsWith("| 30 ms | 20 ms | 1.50×, missed | 1.2× |");
        assertThat(Row.UNCHANGED.isMetBy(timing)).isTrue();
    }

    @Test
    void workThatWasNotDoneHasNoRatio() {
        var timing = new Timing.Unmeasured("not reused");
        assertThat(RowNames.find(Row.values(), "unchanged-mcp").line(timing)).endsWith("| | | not reused | 0.5× |");
        assertThat(Row.UNCHANGED_MCP.isMetBy(timing)).isFalse();
    }

    @Test
    void anUnknownRowIsRefusedWithTheNearestOne() {
        assertThatThrownBy(() -> RowNames.find(Row.values(), "tool-list"))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.hint()).contains("'tools-list'"));
    }
}
