package dev.codeloop.shared.integrity.audit;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.base.git.Base;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.diagnose.FailureSites;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.evidence.run.ChangeRecord;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.integrity.change.RunFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the {@link RunFacts} from the run store. */
public final class RunFactsReader {
    private static final int SEARCHED_RUNS = 30;

    private RunFactsReader() {}

    /** @param fresh whether the run is about the files as they are now */
    public static RunFacts read(RunStore store, StoredRun run, Base base, boolean fresh) {
        var steps = run.steps().stream()
                .map(step -> new RunFacts.Step(step.id(), step.kind(), step.status(), step.cause(), step.command()))
                .toList();
        var tests = run.tests().stream()
                .map(recorded -> ReplayOutcome.TestResult.of(recorded, null))
                .toList();
        var facts = new RunFacts(fresh, run.manifest().selection().coversEverything(), steps, tests, List.of());
        // Earlier runs are slow to read, and say nothing unless this one shows which tests are still there.
        if (facts.reasonToPostpone().isPresent() || !facts.reachedEveryTest()) return facts;
        return new RunFacts(facts.fresh(), facts.full(), steps, tests, earlierFailures(store, run, base));
    }

    private static List<RunFacts.FailedRun> earlierFailures(RunStore store, StoredRun run, Base base) {
        return store.directories()
                .dropWhile(directory -> !directory.id().equals(run.id()))
                .skip(1)
                .limit(SEARCHED_RUNS)
                .flatMap(directory -> directory.tryLoad().stream())
                .filter(other -> failedAgainst(base, other))
                .map(RunFactsReader::failuresOf)
                .toList();
    }

    private static boolean failedAgainst(Base base, StoredRun run) {
        if (TestCounts.ofSteps(run.manifest().steps()).failed() == 0
                || run.manifest().imported()) return false;
        try {
            return run.readIfPresent(RunFile.CHANGES, ChangeRecord.class)
                    .filter(record -> Objects.equals(record.base().commit(), base.commit()))
                    .isPresent();
        } catch (Problem damaged) {
            // Its base is unknown, so it may be this one.
            return true;
        }
    }

    private static RunFacts.FailedRun failuresOf(StoredRun run) {
        var failed = new ArrayList<RunFacts.FailedTest>();
        try {
            run.forEachTest(recorded -> {
                var test = recorded.test();
                var failure = test.failure();
                if (failure == null) return;
                var place = Stream.of(test.location(), failure.location())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(Location.of(test.suite().isEmpty() ? "." : test.suite()));
                failed.add(new RunFacts.FailedTest(test.suite(), test.name(), place, FailureSites.categoryOf(failure)));
            });
            return new RunFacts.FailedRun(run.id(), failed);
        } catch (Problem damaged) {
            return new RunFacts.FailedRun(run.id(), null);
        }
    }
}
