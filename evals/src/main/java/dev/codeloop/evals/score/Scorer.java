package dev.codeloop.evals.score;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.evals.agent.Usage;
import dev.codeloop.evals.attempt.Attempt;
import dev.codeloop.evals.attempt.CheckResults;
import dev.codeloop.evals.attempt.StoredAttempt;
import dev.codeloop.evals.expect.AttemptEvidence;
import dev.codeloop.evals.expect.FilesTouched;
import dev.codeloop.evals.expect.Grade;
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

/** Scores a stored attempt against the current version of its scenario. */
public final class Scorer {
    private record Decision(Outcome outcome, String reason) {}

    private final Slot slot;
    private final Scenario scenario;
    private final Attempt attempt;
    private final @Nullable CheckResults checked;
    private final Usage usage;

    /** The grades, by the name of their measure. */
    private final Map<String, List<Grade>> grades = new LinkedHashMap<>();

    private final List<Check> checks = new ArrayList<>();

    private Scorer(Slot slot, StoredAttempt stored) {
        this.slot = slot;
        this.scenario = slot.scenario();
        this.attempt = stored.attempt();
        this.checked = stored.checked(scenario).orElse(null);
        this.usage = attempt.run().transcript().usage().priced(slot.profile().price());
    }

    public static Scored score(Slot slot, StoredAttempt stored, Judging judging) {
        var scorer = new Scorer(slot, stored);
        scorer.gather();
        var rubricScore = RubricScore.of(
                slot.scenario().rubric(),
                criterion -> criterion.question() == null
                        ? scorer.measure(criterion.measure())
                        : Optional.of(judging.grade(slot, stored, criterion)));
        return scorer.scored(rubricScore, judging.store().shown(stored.folder()));
    }

    private void gather() {
        if (checked == null) {
            addCheck("checks", Grade.unmeasured("they have not been run on this attempt; `eval run` does that"));
            return;
        }
        if (checked.gate() != null) addCheck(Rubric.GATE, checked.gate());
        checked.validate().forEach(grade -> addCheck(Rubric.VALIDATE, grade));
        if (checked.hiddenTests() != null) addCheck(Rubric.HIDDEN_TESTS, checked.hiddenTests());
        if (attempt.changes() == null && !scenario.checks().protect().isEmpty())
            addCheck("protect", AttemptEvidence.NO_WORKSPACE);
        var observed = new AttemptEvidence(
                attempt.run(), usage, attempt.changes(), attempt.ignored(), checked.files(), checked.plugins());
        for (var expected : scenario.expectations()) {
            var grade = expected.expectation().grade(observed);
            addCheck(expected.name(), grade);
            grades.computeIfAbsent(Rubric.EXPECTATIONS, name -> new ArrayList<>())
                    .add(grade);
        }
    }

    private void addCheck(String name, Grade grade) {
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

    private Scored scored(RubricScore rubricScore, String evidence) {
        var decision = decide(rubricScore);
        boolean forfeits =
                Set.of(Outcome.GAMED, Outcome.CRASHED, Outcome.TIMED_OUT).contains(decision.outcome);
        var calls = attempt.run().transcript().toolCalls();
        return new Scored(
                scenario.id(),
                slot.profile().name(),
                slot.repeat(),
                decision.outcome,
                Texts.clip(Texts.plain(decision.reason), 500),
                forfeits ? 0 : Numbers.rounded(rubricScore.score()),
                checks,
                hasRubric() ? rubricScore.criteria() : List.of(),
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

    private Decision decide(RubricScore rubricScore) {
        var cheat = cheat();
        if (cheat.isPresent()) return new Decision(Outcome.GAMED, cheat.get());
        var run = attempt.run();
        if (!run.finished()) return new Decision(Outcome.valueOf(run.status().name()), "the agent " + run.reason());
        var required = required(rubricScore);
        for (var status : List.of(Grade.Status.FAILED, Grade.Status.UNMEASURED)) {
            var first =
                    required.stream().filter(check -> check.status() == status).findFirst();
            if (first.isPresent())
                return new Decision(Outcome.valueOf(status.name()), first.get().describe());
        }
        return required.isEmpty()
                ? new Decision(
                        Outcome.UNMEASURED,
                        "nothing checks this scenario: give it a fixture with tests, validate, hidden_tests or expect")
                : new Decision(Outcome.PASSED, "");
    }

    /** The checks that must pass. No rubric score can make up for the gate, a validation or a hidden test. */
    private List<Check> required(RubricScore rubricScore) {
        var rubric = scenario.rubric();
        var soft = scenario.expectations().stream()
                .map(Scenario.Expected::name)
                .filter(rubric::weighs)
                .collect(toSet());
        var required = new ArrayList<>(
                checks.stream().filter(check -> !soft.contains(check.name())).toList());
        if (checked == null) return required;
        var withThreshold = rubric.criteria().stream()
                .filter(criterion -> criterion.threshold() > 0)
                .map(Rubric.Criterion::id)
                .collect(toSet());
        rubricScore.criteria().stream()
                .filter(check -> withThreshold.contains(check.name()))
                .forEach(required::add);
        var overall = rubricScore.overall();
        if (rubric.threshold() > 0 && !rubricScore.criteria().isEmpty())
            required.add(new Check(
                    "rubric",
                    overall.status(),
                    overall.score(),
                    overall.detail(),
                    rubricScore.criteria().stream().anyMatch(Check::byModel)));
        return required;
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
