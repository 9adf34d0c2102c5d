package dev.codeloop.shared.evidence.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Durations;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.MetricBound;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two runs, test by test. */
public final class RunComparer {
    /** A single timing is noisy, so a test counts as slower only by both this factor and {@link #SLOWER_MS}. */
    private static final int SLOWER_FACTOR = 2;

    private static final int SLOWER_MS = 200;

    private final StoredRun base;
    private final StoredRun run;
    private final Map<TestName, TestCase> before;
    private final Map<TestName, TestCase> after;

    private RunComparer(StoredRun base, StoredRun run) {
        this.base = base;
        this.run = run;
        this.before = byName(base);
        this.after = byName(run);
    }

    /** Both runs must have a verdict. */
    public static RunComparison compare(StoredRun base, StoredRun run, Config config) {
        return new RunComparer(base, run).result(Measures.bounds(config));
    }

    /** Of several tests with the same name, a failed one is kept. */
    private static Map<TestName, TestCase> byName(StoredRun run) {
        return run.tests().stream()
                .collect(toMap(
                        TestName::of,
                        RecordedTest::test,
                        (one, other) ->
                                one.status() == TestStatus.SKIPPED || (one.failure() == null && other.failure() != null)
                                        ? other
                                        : one,
                        LinkedHashMap::new));
    }

    private RunComparison result(Map<String, MetricBound> bounds) {
        var failing = changed(
                (old, now) -> now.status() == TestStatus.FAILED && (old == null || old.status() != TestStatus.FAILED));
        var fixed = changed(
                (old, now) -> old != null && old.status() == TestStatus.FAILED && now.status() == TestStatus.PASSED);
        var skipped = changed(
                (old, now) -> old != null && old.status() != TestStatus.SKIPPED && now.status() == TestStatus.SKIPPED);
        var added = onlyIn(after, before, base);
        var removed = onlyIn(before, after, run);
        var slower = slower();
        var metrics = metrics(bounds);
        var regressions = regressions(failing.size(), metrics);
        return new RunComparison(
                base.id(),
                run.id(),
                base.manifest().status(),
                run.manifest().status(),
                !regressions.isEmpty(),
                regressions,
                new RunComparison.Counts(
                        failing.size(),
                        fixed.size(),
                        added.size(),
                        removed.size(),
                        skipped.size(),
                        slower.size(),
                        metrics.size()),
                failing,
                fixed,
                added,
                removed,
                skipped,
                slower,
                metrics,
                note());
    }

    private List<RunComparison.Test> changed(BiPredicate<@Nullable TestCase, TestCase> how) {
        return after.entrySet().stream()
                .filter(test -> how.test(before.get(test.getKey()), test.getValue()))
                .map(test -> entry(
                        test.getKey(),
                        Optional.ofNullable(test.getValue().failure())
                                .map(failure -> Texts.clip(failure.message(), 1000)
                                        .strip()
                                        .replaceAll("\\s+", " "))
                                .orElse(null)))
                .toList();
    }

    /** The tests that only one run has. A test that the other run did not reach or select does not count. */
    private static List<RunComparison.Test> onlyIn(
            Map<TestName, TestCase> having, Map<TestName, TestCase> lacking, StoredRun other) {
        if (!other.manifest().selection().coversEverything()) return List.of();
        var idle = stepsThatRanNoTests(other);
        return having.keySet().stream()
                .filter(name -> !lacking.containsKey(name) && !idle.contains(name.step()))
                .map(name -> entry(name, null))
                .toList();
    }

    private static Set<StepId> stepsThatRanNoTests(StoredRun run) {
        return run.manifest().steps().stream()
                .filter(step -> step.kind() == StepKind.TEST
                        && step.status() != StepStatus.PASS
                        && step.cause() != StepVerdict.Cause.NO_TESTS
                        && step.tests().executed() == 0)
                .map(StepRecord::id)
                .collect(toCollection(TreeSet::new));
    }

    private List<RunComparison.Test> slower() {
        ToLongFunction<TestName> then = name -> requireNonNull(before.get(name)).durationMs();
        ToLongFunction<TestName> now = name -> requireNonNull(after.get(name)).durationMs();
        return after.keySet().stream()
                .filter(name -> Stream.of(before.get(name), after.get(name))
                        .allMatch(test -> test != null && test.status() == TestStatus.PASSED))
                .filter(name -> now.applyAsLong(name)
                        >= Math.max(then.applyAsLong(name) * SLOWER_FACTOR, then.applyAsLong(name) + SLOWER_MS))
                .sorted(Comparator.comparingLong(name -> then.applyAsLong(name) - now.applyAsLong(name)))
                .map(name -> entry(
                        name,
                        Durations.describe(then.applyAsLong(name)) + " → " + Durations.describe(now.applyAsLong(name))))
                .toList();
    }

    private List<RunComparison.MetricChange> metrics(Map<String, MetricBound> bounds) {
        var then = Measures.of(base.manifest());
        var now = Measures.of(run.manifest());
        return Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(then.get(name), now.get(name)))
                .map(name -> new RunComparison.MetricChange(
                        name,
                        then.get(name),
                        now.get(name),
                        newBreach(bounds.get(name), then.get(name), now.get(name))))
                .sorted(Comparator.comparing(change -> change.breach() == null))
                .toList();
    }

    private @Nullable String newBreach(@Nullable MetricBound bound, @Nullable Double then, @Nullable Double now) {
        if (bound == null) return null;
        // A missing metric is no breach if the run failed or was partial, since its step may not have run.
        if (now == null)
            return run.manifest().status() == RunStatus.PASS
                            && run.manifest().selection().coversEverything()
                    ? "no longer reported"
                    : null;
        if (then != null && bound.regressedTooFar(now, then)) return "too far from " + Texts.number(then);
        return then != null && bound.breach(then).isPresent()
                ? null
                : bound.breach(now).orElse(null);
    }

    private List<String> regressions(int failing, List<RunComparison.MetricChange> metrics) {
        var reasons = new ArrayList<String>();
        if (failing > 0) reasons.add(Texts.count(failing, "test") + " newly failing");
        var failedBefore = base.manifest().steps().stream()
                .filter(step -> step.status() == StepStatus.FAIL)
                .map(StepRecord::id)
                .collect(toSet());
        var steps = run.manifest().steps().stream()
                .filter(step -> step.status() == StepStatus.FAIL
                        && step.tests().failed() == 0
                        && !failedBefore.contains(step.id()))
                .map(StepRecord::id)
                .toList();
        if (!steps.isEmpty()) reasons.add(Texts.some(steps, 3) + " newly failing");
        var breached = metrics.stream()
                .filter(change -> change.breach() != null)
                .map(RunComparison.MetricChange::name)
                .toList();
        if (!breached.isEmpty()) reasons.add(Texts.some(breached, 3) + " out of bounds");
        if (reasons.isEmpty()
                && base.manifest().status() == RunStatus.PASS
                && run.manifest().status() != RunStatus.PASS)
            reasons.add("the run no longer passes: " + Texts.clip(run.manifest().summary(), 200));
        return reasons;
    }

    private @Nullable String note() {
        var notes = Stream.of(base, run)
                .flatMap(each -> !each.manifest().selection().coversEverything()
                        ? Stream.of(each.id() + " ran only part of the checks")
                        : stepsThatRanNoTests(each).isEmpty()
                                ? Stream.empty()
                                : Stream.of(each.id() + " ran no test of " + Texts.some(stepsThatRanNoTests(each), 3)))
                .collect(joining("; "));
        return notes.isEmpty() ? null : notes + ", so its missing tests count as neither added nor removed";
    }

    private static RunComparison.Test entry(TestName name, @Nullable String detail) {
        return new RunComparison.Test(
                name.step().text(), Texts.clip(name.fullName(), 200), detail == null ? null : Texts.clip(detail, 200));
    }

    /** The default run to compare with. Partial runs are skipped, unless they have the same selection as this one. */
    public static StoredRun runBefore(StoredRun run, RunStore store) {
        return store.before(run.id())
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(other -> other.manifest().status().hasVerdict()
                        && (other.manifest().selection().coversEverything()
                                || other.manifest()
                                        .selection()
                                        .equals(run.manifest().selection())))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        Problem.Code.NO_SUCH_RUN,
                        "there is no whole run before " + run.id() + " to compare it with",
                        "run verify again, or name two runs"));
    }
}
