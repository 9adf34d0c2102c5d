package dev.codeloop.shared.integrity.change;

import static java.util.stream.Collectors.groupingBy;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.syntax.DeclaredTest;
import dev.codeloop.shared.syntax.ReportedTest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reported results, each matched to the test in the source that it belongs to.
 *
 * @param undeclared the results with no such test: other languages, doc tests, generated tests, and files that did not load
 */
public record ResultsByTest(
        Map<DeclaredTest.Key, List<ReplayOutcome.TestResult>> declared, List<ReplayOutcome.TestResult> undeclared) {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\w$]+");

    public static ResultsByTest of(List<ReplayOutcome.TestResult> cases, List<DeclaredTest> tests, TestSuite suite) {
        var byFile = tests.stream().collect(groupingBy(DeclaredTest::file));
        var byName = tests.stream()
                .filter(test -> !test.statement().syntax().reportsFiles())
                .collect(groupingBy(DeclaredTest::name));
        var inventory = new ResultsByTest(new HashMap<>(), new ArrayList<>());
        for (var entry : cases) {
            var reported = new ReportedTest(entry.suite(), entry.name(), entry.location());
            var inFile = entry.location() == null
                    ? List.<DeclaredTest>of()
                    : byFile.getOrDefault(entry.location().file(), List.of());
            var named = WORD.matcher(entry.name())
                    .results()
                    .flatMap(word -> byName.getOrDefault(word.group(), List.of()).stream());
            var fitting = Stream.concat(inFile.stream(), named)
                    .filter(test -> test.isReportedAs(reported, suite::text))
                    .toList();
            fitting.stream()
                    .max(Comparator.comparingInt((DeclaredTest test) -> fit(test, entry))
                            .thenComparingInt(inventory::tieBreak))
                    .ifPresentOrElse(
                            test -> inventory
                                    .declared
                                    .computeIfAbsent(test.key(), key -> new ArrayList<>())
                                    .add(entry),
                            () -> inventory.undeclared.add(entry));
        }
        return inventory;
    }

    /** Higher for a better match: the test's lines count most, then its exact name, then its groups. */
    private static int fit(DeclaredTest test, ReplayOutcome.TestResult entry) {
        var fullName = entry.suite() + " " + entry.name();
        boolean onItsLines = entry.location() != null
                && entry.location().file().equals(test.file())
                && test.statement().spans(entry.location().line());
        int groups = test.groups().stream()
                .mapToInt(group -> fullName.contains(group) ? 1 + group.length() : -100)
                .sum();
        return (onItsLines ? 100_000 : 0)
                + (entry.name().endsWith(test.name()) ? 1000 : 0)
                + groups
                + test.name().replace("%s", "").length();
    }

    /** Of tests with the same name, some runners run the last alone, and others run each in turn. */
    private int tieBreak(DeclaredTest test) {
        return test.statement().syntax().runsOnlyLastOfSameName()
                ? test.ordinal()
                : -cases(test).size();
    }

    public List<ReplayOutcome.TestResult> cases(DeclaredTest test) {
        return declared.getOrDefault(test.key(), List.of());
    }

    public static List<ReplayOutcome.TestResult> with(TestStatus status, List<ReplayOutcome.TestResult> cases) {
        return cases.stream().filter(entry -> entry.status() == status).toList();
    }

    public static long executed(List<ReplayOutcome.TestResult> cases) {
        return cases.stream()
                .filter(entry -> entry.status() != TestStatus.SKIPPED)
                .count();
    }
}
