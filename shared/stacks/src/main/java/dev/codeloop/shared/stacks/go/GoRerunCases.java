package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.git.Folders;
import dev.codeloop.shared.base.text.Glob;
import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Merges the attempts in the JUnit XML of {@code gotestsum --rerun-fails}, which lists each as a test, the failed ones
 * first. Two different tests can also share a name, in {@code package a} and {@code package a_test}. Telling them apart
 * needs the source, so the parser cannot do this.
 */
final class GoRerunCases {
    private record Name(String suite, String test) {
        String function() {
            return test.split("/", -1)[0];
        }

        boolean isBelow(Name other) {
            return suite.equals(other.suite) && test.startsWith(other.test + "/");
        }
    }

    private final Map<Name, List<TestCase>> attempts;
    private final List<Name> failed;

    private GoRerunCases(Report report) {
        this.attempts = report.tests().stream()
                .collect(Collectors.groupingBy(
                        test -> new Name(test.suite(), test.name()), LinkedHashMap::new, Collectors.toList()));
        this.failed = attempts.keySet().stream()
                .filter(name -> count(name, TestStatus.FAILED) > 0)
                .toList();
    }

    /**
     * @param report the report of one file, in any format; it is returned unchanged if it has no such reruns
     */
    static Report joined(Report report, Path project) {
        if (report.tests().stream().noneMatch(GoRerunCases::failedUnderGo)) return report;
        var cases = new GoRerunCases(report);
        return cases.repeatsOnlyFailures() ? report.withTests(cases.joined(project)) : report;
    }

    private static boolean failedUnderGo(TestCase test) {
        return test.failure() != null && test.failure().trace().contains("--- FAIL: " + test.name() + " (");
    }

    /**
     * Whether only failed tests were repeated. {@code -count=2}, or a second full run, repeats the passed tests too.
     */
    private boolean repeatsOnlyFailures() {
        var steady = attempts.keySet().stream()
                .filter(name -> !name.test.contains("/") && !failed.contains(name))
                .toList();
        return !steady.isEmpty()
                && steady.stream().allMatch(name -> attemptsOf(name).size() == 1);
    }

    private List<TestCase> joined(Path project) {
        var tests = new ArrayList<TestCase>();
        attempts.forEach((name, all) -> {
            if (all.size() == 1 || isDeclaredTwice(name.function(), project)) tests.addAll(all);
            else tests.add(outcome(name));
        });
        return tests;
    }

    private TestCase outcome(Name name) {
        // Each failed subtest is rerun separately, which also reruns its parents.
        long reruns = failed.stream()
                .filter(inner -> inner.isBelow(name) && failed.stream().noneMatch(other -> other.isBelow(inner)))
                .count();
        boolean passed = count(name, TestStatus.PASSED) >= Math.max(1, reruns);
        return withStatus(name, passed ? TestStatus.PASSED : TestStatus.FAILED)
                .findFirst()
                .orElse(attemptsOf(name).get(0))
                .retried(failed.contains(name));
    }

    private List<TestCase> attemptsOf(Name name) {
        return attempts.getOrDefault(name, List.of());
    }

    private Stream<TestCase> withStatus(Name name, TestStatus status) {
        return attemptsOf(name).stream().filter(test -> test.status() == status);
    }

    private long count(Name name, TestStatus status) {
        return withStatus(name, status).count();
    }

    /** Whether two test files in one folder declare the function. An unreadable file is assumed to declare it. */
    private static boolean isDeclaredTwice(String function, Path project) {
        return Folders.under(project, GoModule::isSourceFolder).stream()
                .anyMatch(folder -> Glob.of("*_test.go").filesUnder(folder).stream()
                                .filter(file -> TextFiles.peek(file)
                                        .map(text -> text.contains("func " + function + "("))
                                        .orElse(true))
                                .count()
                        > 1);
    }
}
