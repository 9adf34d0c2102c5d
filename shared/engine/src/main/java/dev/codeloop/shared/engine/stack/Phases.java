package dev.codeloop.shared.engine.stack;

import dev.codeloop.sdk.Finding;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Describes a command that carries out several steps, as one Maven run builds, lints and tests.
 *
 * @param covers the ids of planned steps that this command makes unnecessary
 * @param reader returns one phase for each step, including the command's own; it is also called after a timeout
 */
public record Phases(List<StepId> covers, Function<StepOutput, List<Phase>> reader) {
    public static final Phases NONE = new Phases(List.of(), output -> List.of());

    /**
     * One step's part of the command.
     *
     * @param findings ignored for the command's own step, which has its own reader
     */
    public record Phase(StepId id, StepKind kind, State state, List<Finding> findings) {}

    /** How far the command got with a step. {@code FINISHED} does not mean passed: a report may still show failures. */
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
