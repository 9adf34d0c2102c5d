package dev.codeloop.evals.suite;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.evals.input.YamlLocation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** @param threshold the lowest weighted score that passes */
public record Rubric(List<Criterion> criteria, double threshold) {
    /** @param question for the judge; null where the criterion has a measure */
    public record Criterion(
            String id, String measure, @Nullable String question, double weight, double threshold) {}

    public static final String GATE = "gate";
    public static final String VALIDATE = "validate";
    public static final String HIDDEN_TESTS = "hidden_tests";
    public static final String EXPECTATIONS = "expectations";
    static final List<String> BUILT_IN = List.of(GATE, VALIDATE, HIDDEN_TESTS, EXPECTATIONS);

    /** The default rubric: equal weights and no thresholds, so it gives a score but adds no requirement. */
    public static final Rubric EVEN = new Rubric(
            BUILT_IN.stream().map(name -> new Criterion(name, name, null, 1, 0)).toList(), 0);

    private static final double DEFAULT_THRESHOLD = 0.7;

    /** @param expectations the ids that a criterion may measure */
    static Rubric read(SuiteFile.RubricEntry entry, YamlLocation place, Collection<String> expectations) {
        var measures = Stream.concat(BUILT_IN.stream(), expectations.stream())
                .distinct()
                .toList();
        var taken = new HashSet<String>();
        var criteria = new ArrayList<Criterion>();
        for (var written : entry.criteria()) {
            var at = place.at("criteria").at(criteria.size());
            var id = at.at("id").unique(written.id(), taken);
            if (written.judge() != null && written.measure() != null)
                throw at.mistake(
                        "a criterion has a measure or a question for the judge, not both", "remove one of the two");
            var measure = requireNonNullElse(written.measure(), id);
            if (written.judge() == null)
                at.at(written.measure() == null ? "id" : "measure").oneOf(measure, measures, "measure");
            criteria.add(new Criterion(
                    id,
                    measure,
                    written.judge(),
                    requireNonNullElse(written.weight(), 1.0),
                    requireNonNullElse(written.threshold(), 0.0)));
        }
        if (criteria.stream().noneMatch(criterion -> criterion.weight > 0))
            throw place.at("criteria").mistake("no criterion has any weight", "add one, or remove the rubric");
        return new Rubric(criteria, requireNonNullElse(entry.threshold(), DEFAULT_THRESHOLD));
    }

    /** Whether a criterion measures the expectation. Such an expectation need not be met in full. */
    public boolean weighs(String expectation) {
        return criteria.stream()
                .anyMatch(criterion -> criterion.question == null && criterion.measure.equals(expectation));
    }
}
