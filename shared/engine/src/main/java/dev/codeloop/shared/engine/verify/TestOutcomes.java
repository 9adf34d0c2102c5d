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
    private static final Set<Category> NOT_BY_CHANCE =
            EnumSet.of(Category.MISSING_MODULE, Category.COMPILE_ERROR, Category.DISK_FULL);

    private final long[] passed;
    private final long[] failed;
    private final long[] unfit;
    private final long[] retried;

    /** @param tests hands each test of the run to its argument */
    TestOutcomes(Consumer<Consumer<RecordedTest>> tests) {
        var passes = LongStream.builder();
        var failures = LongStream.builder();
        var misfits = LongStream.builder();
        var retries = LongStream.builder();
        tests.accept(recorded -> {
            var test = recorded.test();
            long name = hash(recorded);
            if (test.status() == TestStatus.PASSED) passes.add(name);
            if (test.flaky()) retries.add(name);
            if (test.failure() != null)
                (NOT_BY_CHANCE.contains(FailureSites.categoryOf(test.failure())) ? misfits : failures).add(name);
        });
        passed = passes.build().sorted().toArray();
        failed = failures.build().sorted().toArray();
        unfit = misfits.build().sorted().toArray();
        retried = retries.build().sorted().toArray();
    }

    /** Whether the test, which is of this run, ended otherwise in that one, or needed a retry there. */
    boolean isContradicted(RecordedTest test, TestOutcomes earlier) {
        long name = hash(test);
        var then = earlier.status(name);
        return status(name) == test.test().status()
                && then != null
                && (then != test.test().status() || has(earlier.retried, name));
    }

    /** Tests that share a name fail together. One that lacked a module or a compiler's consent says nothing about chance. */
    private @Nullable TestStatus status(long name) {
        if (has(unfit, name)) return null;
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
