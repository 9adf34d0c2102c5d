package dev.codeloop.shared.base.process;

import java.time.Duration;

/** How a process ended. In every case, the processes that it started have been ended too. */
public sealed interface Exit {
    record Code(int value) implements Exit {}

    record TimedOut(Duration limit) implements Exit {}

    record Cancelled() implements Exit {}

    record NotStarted(String reason) implements Exit {}

    default boolean succeeded() {
        return this instanceof Code code && code.value() == 0;
    }
}
