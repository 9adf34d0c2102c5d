package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Failure;
import dev.codeloop.shared.engine.diagnose.AssertionSides;
import java.util.List;
import org.junit.jupiter.api.Test;

class PythonTraceTest {
    private static List<String> places(String trace) {
        return new PythonTrace()
                .frames(trace).stream()
                        .map(frame -> frame.file() + ":" + frame.line())
                        .toList();
    }

    @Test
    void readsTracebacksFromTheirEnd() {
        assertThat(places("""
                        tests/test a.py:3: in test_a
                        E     File "quoted.py", line 14
                          |   File "grouped.py", line 25, in run
                        noisy.py:6: DeprecationWarning: harmless
                        """)).containsExactly("grouped.py:25", "quoted.py:14", "tests/test a.py:3");
    }

    @Test
    void readsACrashFromTheTopOfTheThreadThatCrashed() {
        assertThat(places("""
                        Thread 0x01 (most recent call first):
                          File "idle.py", line 11 in wait
                        Current thread 0x02 (most recent call first):
                          File "native.py", line 22 in call
                          File "test_a.py", line 33 in test_a
                        """)).containsExactly("native.py:22", "test_a.py:33");
    }

    @Test
    void anInequalityHasNoExpectedValue() {
        assertThat(AssertionSides.of(Failure.of("assert 3 != 3"))).isEmpty();
    }
}
