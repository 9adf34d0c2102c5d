package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.diagnose.FailureSites;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RecordedTest;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** How each test of a run ended. Names are kept as 64-bit hashes, so that two runs of 500,000 tests fit in a small heap. */
final class TestOutcomes {
    private static final Set<Category> NEVER_FLAKY =
            EnumSet.of(Category.MISSING_MODULE, Category.COMPILE_ERROR, Category.DISK_FULL);

    private final long[] passed;
    private final long[] failed;
    private final long[] couldNotRun;
    private final long[] retried;

    /**
     * @param tests calls the given consumer with each test of the run
     */
    TestOutcomes(Consumer<Consumer<RecordedTest>> tests) {
        var passes = LongStream.builder();
        var failures = LongStream.builder();
        var setupFailures = LongStream.builder();
        var retries = LongStream.builder();
        tests.accept(recorded -> {
            var test = recorded.test();
            long name = hash(recorded);
            if (test.status() == TestStatus.PASSED) passes.add(name);
            if (test.flaky()) retries.add(name);
            if (test.failure() != null)
                (NEVER_FLAKY.contains(FailureSites.categoryOf(test.failure())) ? setupFailures : failures).add(name);
        });
        passed = passes.build().sorted().toArray();
        failed = failures.build().sorted().toArray();
        couldNotRun = setupFailures.build().sorted().toArray();
        retried = retries.build().sorted().toArray();
    }

    /** Whether a test of this run had a different result in the earlier run, or needed a retry there. */
    boolean isContradicted(RecordedTest test, TestOutcomes earlier) {
        long name = hash(test);
        var then = earlier.status(name);
        return status(name) == test.test().status()
                && then != null
                && (then != test.test().status() || has(earlier.retried, name));
    }

    /**
     * Of tests that share a name, one failure fails all. Null if the test did not run, or failed for a reason that says
     * nothing about flakiness, such as a compile error.
     */
    private @Nullable TestStatus status(long name) {
        if (has(couldNotRun, name)) return null;
        return has(failed, name) ? TestStatus.FAILED : has(passed, name) ? TestStatus.PASSED : null;
    }

    private static boolean has(long[] sorted, long name) {
        return Arrays.binarySearch(sorted, name) >= 0;
    }

    /** FNV-1a. */
    private static long hash(RecordedTest test) {
        var name = test.step() + "\n" + test.test().fullName();
        long hash = 0xcbf29ce484222325L;
        for (int index = 0; index < name.length(); index++) hash = (hash ^ name.charAt(index)) * 0x100000001b3L;
        return hash;
    }
}
