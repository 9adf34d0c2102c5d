package dev.codeloop.evals.score;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.evals.judge.Judging;
import dev.codeloop.evals.suite.Slot;
import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.text.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A suite's results: the JSON of {@code eval report}, and the baseline of {@code eval compare}.
 *
 * @param profiles the best first
 * @param results one for each scenario and profile
 */
public record Scoreboard(
        int schemaVersion, String suite, List<Row> profiles, List<Row> results, List<Scored> attempts) {
    public static final int SCHEMA_VERSION = 1;
    public static final String MODEL_NOTE = "* holds a model's opinion, which no check has proved.";

    /** The scoreboard of the stored attempts. */
    public static Scoreboard of(List<Slot> slots, Judging judging) {
        var made = slots.stream()
                .flatMap(slot -> judging.store().find(slot).map(stored -> Scorer.score(slot, stored, judging)).stream())
                .toList();
        return of(judging.suite().name(), slots, made, null);
    }

    /** @param reused null outside a campaign */
    public static Scoreboard of(String suite, List<Slot> slots, List<Scored> made, @Nullable Set<Slot> reused) {
        var byCell = made.stream().collect(groupingBy(one -> List.of(one.scenario(), one.profile())));
        var byProfile = made.stream().collect(groupingBy(Scored::profile));
        Function<List<Slot>, @Nullable Integer> reusedOf = some -> reused == null
                ? null
                : (Integer) (int) some.stream().filter(reused::contains).count();
        var results = new ArrayList<Row>();
        slots.stream()
                .collect(groupingBy(
                        slot -> List.of(slot.scenario().id(), slot.profile().name()), LinkedHashMap::new, toList()))
                .forEach((cell, planned) -> results.add(Row.of(
                        cell.get(0),
                        cell.get(1),
                        planned.size(),
                        byCell.getOrDefault(cell, List.of()),
                        reusedOf.apply(planned))));
        var profiles = slots.stream().collect(groupingBy(slot -> slot.profile().name())).entrySet().stream()
                .map(planned -> Row.of(
                        null,
                        planned.getKey(),
                        planned.getValue().size(),
                        byProfile.getOrDefault(planned.getKey(), List.of()),
                        reusedOf.apply(planned.getValue())))
                .sorted(Row.RANKING)
                .toList();
        return new Scoreboard(SCHEMA_VERSION, suite, profiles, results, made);
    }

    public Row total() {
        return Row.of(null, "", profiles.stream().mapToInt(Row::planned).sum(), attempts, null);
    }

    /** For example "2 of 8 attempts passed (2 failed, 4 gamed)". */
    public String summary() {
        var total = total();
        return total.passed() + " of " + Texts.count(total.planned(), "attempt") + " passed"
                + (total.shortfalls().isEmpty() ? "" : " (" + total.shortfalls() + ")");
    }

    public ExitCode exit() {
        var total = total();
        if (total.passed() + total.unmeasured() < total.attempts()) return ExitCode.FAILED;
        return total.passed() == total.planned() && total.planned() > 0 ? ExitCode.OK : ExitCode.INCONCLUSIVE;
    }

    public List<String> scenarios() {
        return results.stream()
                .map(row -> requireNonNullElse(row.scenario(), ""))
                .distinct()
                .toList();
    }

    public Optional<Row> cell(String scenario, String profile) {
        return results.stream()
                .filter(row -> scenario.equals(row.scenario()) && row.profile().equals(profile))
                .findFirst();
    }
}
