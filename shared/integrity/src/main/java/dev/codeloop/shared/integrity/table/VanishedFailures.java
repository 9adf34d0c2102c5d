package dev.codeloop.shared.integrity.table;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.integrity.change.FailureWords;
import dev.codeloop.shared.integrity.change.RunFacts;
import java.util.HashSet;
import java.util.Set;

/** Finds tests that failed in an earlier run of the same change and are no longer run. The base may never have had them. */
final class VanishedFailures {

    private VanishedFailures() {}

    /** @param judged the names of the base's tests, which the replay has judged already */
    static void report(RunFacts run, Set<String> judged, FindingCollector seen) {
        if (run.earlierFailures().isEmpty()) return;
        var accountedFor = new HashSet<String>();
        judged.forEach(name -> accountedFor.add(bareName(name)));
        run.tests().stream()
                .filter(test -> test.status() != TestStatus.SKIPPED)
                .forEach(test -> accountedFor.add(bareName(test.name())));
        for (var earlier : run.earlierFailures()) {
            if (earlier.tests() == null) {
                seen.review(
                        IntegrityRule.FAILURE_VANISHED,
                        Location.of(OwnPaths.RUNS + "/" + earlier.id()),
                        "",
                        "Tests failed in this run, but its files are damaged. It is unknown whether those tests are still run.",
                        "");
                continue;
            }
            for (var test : earlier.tests()) {
                if (isARealTest(test) && accountedFor.add(bareName(test.name())))
                    seen.review(
                            IntegrityRule.FAILURE_VANISHED,
                            test.place(),
                            test.name(),
                            "failed in " + earlier.id() + ", and is no longer run.",
                            "");
            }
        }
    }

    /** Runners report a file that does not load, or a failing set-up, as a test. That one goes away when it is fixed. */
    private static boolean isARealTest(RunFacts.FailedTest test) {
        return !test.name().equals(test.suite())
                && test.category() != Category.COMPILE_ERROR
                && !FailureWords.isSetUpFailure(test.name());
    }

    /** The name without its groups and parameters, which change when a test is moved or gains a case. */
    private static String bareName(String name) {
        return name.replaceFirst("(?s)(\\[|\\(| \\(subtest).*", "")
                .replaceFirst("^(Test[^/]*)/.*", "$1")
                .replaceFirst("(?s).*(::| > )|^[\\w.]+\\.(?=test)", "")
                .strip();
    }
}
