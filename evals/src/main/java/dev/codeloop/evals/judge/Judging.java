package dev.codeloop.evals.judge;

import dev.codeloop.evals.attempt.EvalStore;
import dev.codeloop.evals.attempt.Take;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.suite.Judge;
import dev.codeloop.evals.suite.Rubric;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.suite.Suite;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The questions of a rubric, for the attempts of one store. */
public record Judging(@Nullable Judge judge, EvalStore store, Suite suite) {
    /** From what is stored. Nothing is run. */
    public Grade grade(Slot slot, Take take, Rubric.Criterion criterion) {
        if (judge == null) return Grade.unmeasured("the suite has no judge");
        if (slot.profile().name().equals(judge.against()))
            return Grade.of(true, 0.5, "the others are held against this one, which counts as a tie");
        return hearing(judge, slot, take, criterion)
                .map(hearing -> hearing.grade().orElse(Grade.unmeasured("the judge has not answered")))
                .orElse(Grade.unmeasured(judge.against() + " has no attempt to hold it against"));
    }

    public boolean hasOpenQuestions(Slot slot, Take take) {
        return !open(slot, take).isEmpty();
    }

    public void ask(Slot slot, Take take, Invocation call) {
        open(slot, take).forEach(hearing -> hearing.hold(call));
    }

    /** An agent that did not finish scores nothing, whatever a judge would say. */
    private List<Hearing> open(Slot slot, Take take) {
        if (judge == null
                || slot.profile().name().equals(judge.against())
                || !take.attempt().run().finished()) return List.of();
        return slot.scenario().rubric().criteria().stream()
                .filter(criterion -> criterion.question() != null)
                .flatMap(criterion -> hearing(judge, slot, take, criterion).stream())
                .filter(hearing -> hearing.grade().isEmpty())
                .toList();
    }

    private Optional<Hearing> hearing(Judge present, Slot slot, Take take, Rubric.Criterion criterion) {
        var against = present.against();
        if (against == null) return Optional.of(Hearing.of(present, slot, criterion, take, null));
        return store.find(suite.counterpart(slot, against))
                .map(other -> Hearing.of(present, slot, criterion, take, other));
    }
}
