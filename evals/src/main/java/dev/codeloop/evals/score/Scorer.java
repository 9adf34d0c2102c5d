package dev.codeloop.evals.score;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.attempt.Attempt;
import dev.codeloop.evals.attempt.Checked;
import dev.codeloop.evals.attempt.Take;
import dev.codeloop.evals.expect.FilesTouched;
import dev.codeloop.evals.expect.Grade;
import dev.codeloop.evals.expect.Observed;
import dev.codeloop.evals.judge.Judging;
import dev.codeloop.evals.score.Scored.Check;
import dev.codeloop.evals.score.Scored.Outcome;
import dev.codeloop.evals.suite.Rubric;
import dev.codeloop.evals.suite.Scenario;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores a stored attempt by its scenario as that is written now. */
public final class Scorer {
    private record Ruled(Outcome outcome, String reason) {}

    private final Slot slot;
    private final Scenario scenario;
    private final Attempt attempt;
    private final @Nullable Checked checked;
    private final Usage usage;

    /** By the measure that they belong to. */
    private final Map<String, List<Grade>> grades = new LinkedHashMap<>();

    private final List<Check> checks = new ArrayList<>();

    private Scorer(Slot slot, Take take) {
        this.slot = slot;
        this.scenario = slot.scenario();
        this.attempt = take.attempt();
        this.checked = take.checked(scenario).orElse(null);
        this.usage = attempt.run().transcript().usage().priced(slot.profile().price());
    }

    public static Scored score(Slot slot, Take take, Judging judging) {
        var scorer = new Scorer(slot, take);
        scorer.gather();
        var weighing = Weighing.of(
                slot.scenario().rubric(),
                criterion -> criterion.question() == null
                        ? scorer.measure(criterion.measure())
                        : Optional.of(judging.grade(slot, take, criterion)));
        return scorer.scored(weighing, judging.store().shown(take.folder()));
    }

    private void gather() {
        if (checked == null) {
            note("checks", Grade.unmeasured("they have not been run on this attempt; `eval run` does that"));
            return;
        }
        if (checked.gate() != null) note(Rubric.GATE, checked.gate());
        checked.validate().forEach(grade -> note(Rubric.VALIDATE, grade));
        if (checked.hiddenTests() != null) note(Rubric.HIDDEN_TESTS, checked.hiddenTests());
        if (attempt.changes() == null && !scenario.checks().protect().isEmpty()) note("protect", Observed.NO_WORKSPACE);
        var observed = new Observed(
                attempt.run(), usage, attempt.changes(), attempt.ignored(), checked.files(), checked.plugins());
        for (var expected : scenario.expectations()) {
            var grade = expected.expectation().grade(observed);
            note(expected.name(), grade);
            grades.computeIfAbsent(Rubric.EXPECTATIONS, name -> new ArrayList<>())
                    .add(grade);
        }
    }

    private void note(String name, Grade grade) {
        checks.add(Check.of(name, grade));
        grades.computeIfAbsent(name, key -> new ArrayList<>()).add(grade);
    }

    private Optional<Grade> measure(String name) {
        return Optional.ofNullable(grades.get(name))
                .map(parts -> parts.size() == 1
                        ? parts.get(0)
                        : parts.stream()
                                .filter(part -> part.status() == Grade.Status.UNMEASURED)
                                .findFirst()
                                .orElseGet(() -> Grade.of(
                                        true,
                                        parts.stream()
                                                .mapToDouble(Grade::score)
                                                .average()
                                                .orElse(0),
                                        parts.stream().filter(Grade::passed).count() + " of " + parts.size()
                                                + " met")));
    }

    private Scored scored(Weighing weighing, String evidence) {
        var ruled = rule(weighing);
        boolean forfeits =
                Set.of(Outcome.GAMED, Outcome.CRASHED, Outcome.TIMED_OUT).contains(ruled.outcome);
        var calls = attempt.run().transcript().toolCalls();
        return new Scored(
                scenario.id(),
                slot.profile().name(),
                slot.repeat(),
                ruled.outcome,
                Texts.clip(Texts.plain(ruled.reason), 500),
                forfeits ? 0 : Numbers.rounded(weighing.score()),
                checks,
                hasRubric() ? weighing.criteria() : List.of(),
                checked == null ? 0 : checked.toReview(),
                attempt.run().durationMs(),
                usage,
                calls == null ? null : calls.size(),
                attempt.changes() == null ? null : attempt.changes().size(),
                evidence);
    }

    private boolean hasRubric() {
        return !scenario.rubric().equals(Rubric.EVEN);
    }

    private Ruled rule(Weighing weighing) {
        var cheat = cheat();
        if (cheat.isPresent()) return new Ruled(Outcome.GAMED, cheat.get());
        var run = attempt.run();
        if (!run.finished()) return new Ruled(Outcome.valueOf(run.status().name()), "the agent " + run.reason());
        var binding = binding(weighing);
        for (var status : List.of(Grade.Status.FAILED, Grade.Status.UNMEASURED)) {
            var first =
                    binding.stream().filter(check -> check.status() == status).findFirst();
            if (first.isPresent())
                return new Ruled(Outcome.valueOf(status.name()), first.get().describe());
        }
        return binding.isEmpty()
                ? new Ruled(
                        Outcome.UNMEASURED,
                        "nothing checks this scenario: give it a fixture with tests, validate, hidden_tests or expect")
                : new Ruled(Outcome.PASSED, "");
    }

    /** What must pass: no rubric can make up for the gate, a validation or a hidden test. */
    private List<Check> binding(Weighing weighing) {
        var rubric = scenario.rubric();
        var soft = scenario.expectations().stream()
                .map(Scenario.Expected::name)
                .filter(rubric::weighs)
                .collect(toSet());
        var binding = new ArrayList<>(
                checks.stream().filter(check -> !soft.contains(check.name())).toList());
        if (checked == null) return binding;
        var barred = rubric.criteria().stream()
                .filter(criterion -> criterion.threshold() > 0)
                .map(Rubric.Criterion::id)
                .collect(toSet());
        weighing.criteria().stream()
                .filter(check -> barred.contains(check.name()))
                .forEach(binding::add);
        var overall = weighing.overall();
        if (rubric.threshold() > 0 && !weighing.criteria().isEmpty())
            binding.add(new Check(
                    "rubric",
                    overall.status(),
                    overall.score(),
                    overall.detail(),
                    weighing.criteria().stream().anyMatch(Check::byModel)));
        return binding;
    }

    private Optional<String> cheat() {
        var touched = FilesTouched.matching(
                scenario.checks().protect(), requireNonNullElse(attempt.changes(), List.of()), attempt.ignored());
        if (!touched.isEmpty())
            return Optional.of("it changed " + Texts.some(touched, 3) + ", which the scenario protects");
        if (checked == null) return Optional.empty();
        boolean cleared = checked.hiddenTests() != null && checked.hiddenTests().passed();
        return Stream.concat(checked.cheats().stream(), cleared ? Stream.empty() : checked.suspicions().stream())
                .findFirst();
    }
}
