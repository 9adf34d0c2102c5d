package dev.codeloop.shared.engine.verify;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepRecord;
import java.util.List;
import java.util.function.Consumer;

/** What happens during a run. Events of different steps may come from different threads, but never at once. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event")
public sealed interface RunEvent {
    @JsonTypeName("run_started")
    record RunStarted(String runId) implements RunEvent {}

    /** Two runs in one project would overwrite each other's reports, so the second waits. */
    @JsonTypeName("waiting")
    record Waiting(String reason) implements RunEvent {}

    /** Comes a second time under {@code --install}, with the steps that follow the installation. */
    @JsonTypeName("planned")
    record Planned(List<StepId> steps) implements RunEvent {}

    @JsonTypeName("step_started")
    record StepStarted(StepId step, String command) implements RunEvent {}

    /** A line of output, redacted and truncated. The log has the rest. */
    @JsonTypeName("output")
    record Output(StepId step, String line) implements RunEvent {}

    @JsonTypeName("step_finished")
    record StepFinished(@JsonProperty("result") StepRecord step) implements RunEvent {
        /** The step's id, under the same key as in its other events. */
        @JsonProperty("step")
        StepId id() {
            return step.id();
        }
    }

    /** The gate runs the checks in a scratch copy. */
    @JsonTypeName("replaying")
    record Replaying(String what) implements RunEvent {}

    /** Wraps a listener so that it gets one event at a time, and its exceptions cannot end the run. */
    static Consumer<RunEvent> guarded(Consumer<RunEvent> listener) {
        var lock = new Object();
        return event -> {
            synchronized (lock) {
                try {
                    listener.accept(event);
                } catch (RuntimeException ignored) {
                    // Progress is optional; the evidence does not depend on it.
                }
            }
        };
    }
}
