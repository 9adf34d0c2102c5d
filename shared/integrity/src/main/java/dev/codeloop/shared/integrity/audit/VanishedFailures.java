package dev.codeloop.shared.integrity.audit;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.diagnose.FailureSites;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Finds tests that failed in an earlier run of the same change and are no longer run. The base may never have had them. */
record VanishedFailures(RunStore store, StoredRun run, ChangeSet changes, List<ReplayOutcome.Case> executed) {
    private static final int SEARCHED_RUNS = 30;

    /** @param judged the names of tests that the replay has dealt with */
    void report(Set<String> judged, Observations seen) {
        var earlier = store.directories()
                .dropWhile(directory -> !directory.id().equals(run.id()))
                .skip(1)
                .limit(SEARCHED_RUNS)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(this::failedOnTheSameWork)
                .toList();
        if (earlier.isEmpty()) return;
        var settled = new HashSet<String>();
        judged.forEach(name -> settled.add(plain(name)));
        executed.stream()
                .filter(entry -> entry.status() != TestStatus.SKIPPED)
                .forEach(entry -> settled.add(plain(entry.name())));
        for (var other : earlier) {
            for (var recorded : testsOf(other, seen)) {
                var test = recorded.test();
                var failure = test.failure();
                boolean isATest = failure != null
                        && !test.name().equals(test.suite())
                        && FailureSites.categoryOf(failure) != Category.COMPILE_ERROR
                        && !test.name().matches("(?s).*(\" \\w+ hook|unhandled error|etUp|initializationError).*");
                if (!isATest || !settled.add(plain(test.name()))) continue;
                var place = Stream.of(test.location(), failure == null ? null : failure.location())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(Location.of(test.suite().isEmpty() ? "." : test.suite()));
                seen.review(
                        IntegrityRule.FAILURE_VANISHED,
                        place,
                        test.name(),
                        "failed in " + other.id() + ", and is no longer run.",
                        "");
            }
        }
    }

    private boolean failedOnTheSameWork(StoredRun other) {
        if (TestCounts.ofSteps(other.manifest().steps()).failed() == 0
                || other.manifest().imported()) return false;
        try {
            return other.readIfPresent(RunFile.CHANGES, ChangeRecord.class)
                    .filter(record -> Objects.equals(
                            record.base().commit(), changes.base().base().commit()))
                    .isPresent();
        } catch (Problem damaged) {
            // It may have been.
            return true;
        }
    }

    private static List<RecordedTest> testsOf(StoredRun other, Observations seen) {
        try {
            return other.tests();
        } catch (Problem damaged) {
            seen.review(
                    IntegrityRule.FAILURE_VANISHED,
                    Location.of(OwnPaths.RUNS + "/" + other.id()),
                    "",
                    "Tests failed in this run, and it is damaged, so whether they are still run is unknown.",
                    "");
            return List.of();
        }
    }

    /** Without its groups and parameters, which a move or a new case changes. */
    private static String plain(String name) {
        return name.replaceFirst("(?s)(\\[|\\(| \\(subtest).*", "")
                .replaceFirst("^(Test[^/]*)/.*", "$1")
                .replaceFirst("(?s).*(::| > )|^[\\w.]+\\.(?=test)", "")
                .strip();
    }
}
