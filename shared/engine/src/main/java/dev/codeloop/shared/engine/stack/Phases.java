package dev.codeloop.shared.engine.stack;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * How one command carries out several steps, as one Maven run builds, lints and tests.
 *
 * @param covers the ids of planned steps that need not run beside this command
 * @param reader gives each step's share, that of the command's own step included; it is called after a time-out too
 */
public record Phases(List<StepId> covers, Function<StepOutput, List<Phase>> reader) {
    public static final Phases NONE = new Phases(List.of(), output -> List.of());

    /** @param findings left out for the command's own step, which has its own reader */
    public record Phase(StepId id, StepKind kind, State state, List<Finding> findings) {}

    /** How far the command got with a step. {@code FINISHED} is no pass: a report may still show failures. */
    public enum State {
        FINISHED,
        FAILED,
        UNFINISHED
    }

    public Phases renamed(UnaryOperator<StepId> rename) {
        return new Phases(
                covers.stream().map(rename).toList(),
                reader.andThen(phases -> phases.stream()
                        .map(phase -> new Phase(rename.apply(phase.id), phase.kind, phase.state, phase.findings))
                        .toList()));
    }
}
