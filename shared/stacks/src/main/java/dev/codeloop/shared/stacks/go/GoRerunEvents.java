package dev.codeloop.shared.stacks.go;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Finds the tests that passed on a rerun in the events of {@code gotestsum --rerun-fails}. No event marks a rerun, so
 * it is recognised by running only the tests that had failed. A second full run, as with other build tags, also repeats
 * passed tests, and does not cancel earlier failures.
 */
final class GoRerunEvents {
    private final Map<String, List<GoPackageRun>> byPackage;
    private final boolean hasReruns;

    GoRerunEvents(List<GoPackageRun> runs) {
        this.byPackage = runs.stream().collect(Collectors.groupingBy(GoPackageRun::importPath));
        this.hasReruns = byPackage.size() < runs.size()
                && byPackage.values().stream().allMatch(GoRerunEvents::repeatsOnlyFailures)
                // Where every test failed at first, a second whole run would look the same.
                && byPackage.values().stream().map(all -> all.get(0)).anyMatch(GoRerunEvents::hasAPass);
    }

    private static boolean repeatsOnlyFailures(List<GoPackageRun> runs) {
        return runs.stream()
                .skip(1)
                .flatMap(GoPackageRun::functions)
                .allMatch(function -> runs.get(0).ended(function, TestStatus.FAILED));
    }

    private static boolean hasAPass(GoPackageRun run) {
        return run.functions().anyMatch(function -> !run.ended(function, TestStatus.FAILED));
    }

    /** The test as passed and flaky, if it failed and its last attempt passed. */
    TestCase settled(TestCase test) {
        if (!hasReruns || test.status() != TestStatus.FAILED) return test;
        boolean recovered = byPackage.getOrDefault(test.suite(), List.of()).stream()
                .filter(run -> run.ran(test.name()))
                .reduce((earlier, later) -> later)
                .filter(last ->
                        last.ended(test.name(), TestStatus.PASSED) && !last.ended(test.name(), TestStatus.FAILED))
                .isPresent();
        return recovered
                ? TestCase.passed(test.suite(), test.name())
                        .lasting(test.durationMs())
                        .retried(true)
                : test;
    }
}
