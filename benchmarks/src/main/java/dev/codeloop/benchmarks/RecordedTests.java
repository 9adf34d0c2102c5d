package dev.codeloop.benchmarks;

import static java.util.Objects.requireNonNullElse;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.run.StepId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tests of one run or replay. Most of them pass, so those are listed in short. The order is fixed, since runners
 * that work in parallel report in another order each time.
 *
 * @param others those that failed or were skipped
 */
record RecordedTests(List<PassedSuite> passed, List<ReplayOutcome.TestResult> others) {
    private static final String NO_LINE = "-";

    private static final Comparator<ReplayOutcome.TestResult> ORDER = Comparator.comparing(
                    ReplayOutcome.TestResult::step)
            .thenComparing(ReplayOutcome.TestResult::suite)
            .thenComparingInt(test -> requireNonNullElse(lineOf(test), 0))
            .thenComparing(ReplayOutcome.TestResult::name);

    /** @param tests each as its line, or {@code -}, then a space and its name */
    record PassedSuite(StepId step, String suite, @Nullable String file, List<String> tests) {
        private ReplayOutcome.TestResult parse(String test) {
            var parts = test.split(" ", 2);
            var line = parts[0].equals(NO_LINE) ? null : Integer.valueOf(parts[0]);
            return new ReplayOutcome.TestResult(
                    step, suite, parts[1], TestStatus.PASSED, file == null ? null : Location.of(file, line), null);
        }
    }

    static RecordedTests of(List<ReplayOutcome.TestResult> tests) {
        var suites = new LinkedHashMap<PassedSuite, List<String>>();
        var others = new ArrayList<ReplayOutcome.TestResult>();
        for (var test : tests.stream().sorted(ORDER).toList()) {
            if (test.status() != TestStatus.PASSED || test.failure() != null) {
                others.add(test);
                continue;
            }
            var file = test.location() == null ? null : test.location().file();
            suites.computeIfAbsent(
                            new PassedSuite(test.step(), test.suite(), file, List.of()), key -> new ArrayList<>())
                    .add(Objects.toString(lineOf(test), NO_LINE) + " " + test.name());
        }
        var passed = new ArrayList<PassedSuite>();
        suites.forEach((key, names) -> passed.add(new PassedSuite(key.step, key.suite, key.file, names)));
        return new RecordedTests(passed, others);
    }

    List<ReplayOutcome.TestResult> all() {
        return Stream.concat(
                        passed.stream().flatMap(suite -> suite.tests.stream().map(suite::parse)), others.stream())
                .sorted(ORDER)
                .toList();
    }

    private static @Nullable Integer lineOf(ReplayOutcome.TestResult test) {
        return test.location() == null ? null : test.location().line();
    }
}
