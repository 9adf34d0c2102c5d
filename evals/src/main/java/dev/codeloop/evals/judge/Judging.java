package dev.codeloop.evals.judge;

import dev.codeloop.evals.attempt.EvalStore;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.suite.Judge;
import dev.codeloop.evals.suite.Rubric;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.evals.suite.Suite;
import dev.codeloop.shared.operations.call.Invocation;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks the judge a rubric's questions about the attempts of one store, and looks up its answers. */
public record Judging(@Nullable Judge judge, EvalStore store, Suite suite) {
    /** The grade from the stored answer. The judge is not run. */
    public Grade grade(Slot slot, StoredAttempt stored, Rubric.Criterion criterion) {
        if (judge == null) return Grade.unmeasured("the suite has no judge");
        if (slot.profile().name().equals(judge.against()))
            return Grade.of(true, 0.5, "the others are held against this one, which counts as a tie");
        return request(judge, slot, stored, criterion)
                .map(request -> request.grade().orElse(Grade.unmeasured("the judge has not answered")))
                .orElse(Grade.unmeasured(judge.against() + " has no attempt to hold it against"));
    }

    public boolean hasOpenQuestions(Slot slot, StoredAttempt stored) {
        return !unanswered(slot, stored).isEmpty();
    }

    public void ask(Slot slot, StoredAttempt stored, Invocation call) {
        unanswered(slot, stored).forEach(request -> request.ask(call));
    }

    /** The unanswered questions. There are none for an agent that did not finish, since it scores 0 anyway. */
    private List<JudgeRequest> unanswered(Slot slot, StoredAttempt stored) {
        if (judge == null
                || slot.profile().name().equals(judge.against())
                || !stored.attempt().run().finished()) return List.of();
        return slot.scenario().rubric().criteria().stream()
                .filter(criterion -> criterion.question() != null)
                .flatMap(criterion -> request(judge, slot, stored, criterion).stream())
                .filter(request -> request.grade().isEmpty())
                .toList();
    }

    private Optional<JudgeRequest> request(Judge present, Slot slot, StoredAttempt stored, Rubric.Criterion criterion) {
        var against = present.against();
        if (against == null) return Optional.of(JudgeRequest.of(present, slot, criterion, stored, null));
        return store.find(suite.counterpart(slot, against))
                .map(other -> JudgeRequest.of(present, slot, criterion, stored, other));
    }
}
