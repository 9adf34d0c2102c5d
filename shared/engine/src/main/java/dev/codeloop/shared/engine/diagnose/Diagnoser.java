package dev.codeloop.shared.engine.diagnose;

import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Groups a run's faults by root cause, and sorts the resulting issues by what to fix first. */
public final class Diagnoser {
    private static final int LISTED = 10_000;
    private static final int DETAILED = 200;

    /** The sort is stable, so ties keep the order of the reports. A compiler's first error often causes the rest. */
    private static final Comparator<FaultGroup> URGENCY = Comparator.comparing(
                    (FaultGroup group) -> group.first().level())
            .thenComparing(group -> group.first().category())
            .thenComparing(group -> group.first().test() == null ? 0 : -group.testCount());

    private Diagnoser() {}

    /**
     * @param redact redacts secrets in the source lines that issues quote
     */
    public static Diagnosis diagnose(DiagnosisInput evidence, Path root, UnaryOperator<String> redact) {
        var sources = new Sources(root, evidence.tree().files().keySet(), redact);
        var groups = new LinkedHashMap<Fault.Cause, FaultGroup>();
        findFaults(
                evidence,
                sources,
                fault -> groups.computeIfAbsent(fault.cause(), cause -> new FaultGroup(fault))
                        .add(fault));
        var broken = groups.keySet().stream()
                .filter(cause -> cause.category() == Category.COMPILE_ERROR && cause.line() != null)
                .map(cause -> cause.file() + ":" + cause.line())
                .collect(Collectors.toSet());
        // Drop lint findings on a line with a compile error: they only repeat it.
        groups.keySet()
                .removeIf(cause ->
                        cause.category() == Category.LINT && broken.contains(cause.file() + ":" + cause.line()));

        var ordered = groups.values().stream().sorted(URGENCY).limit(LISTED).toList();
        var issues = new IssueBuilder(
                sources,
                new Suspects(evidence.changedFiles(), sources),
                evidence.run().directory());
        return new Diagnosis(
                groups.size(),
                IntStream.range(0, ordered.size())
                        .mapToObj(rank -> issues.of(ordered.get(rank), rank < DETAILED))
                        .toList());
    }

    private static void findFaults(DiagnosisInput evidence, Sources sources, Consumer<Fault> found) {
        var locator = new FrameLocator(sources);
        var ofTests = new TestFaults(locator, sources, evidence.contradicted());
        var ofSteps = new StepFaults(evidence, locator);
        var findings = evidence.findings().stream().collect(Collectors.groupingBy(RecordedFinding::step));
        var tests = evidence.tests().stream().collect(Collectors.groupingBy(RecordedTest::step));
        ofSteps.ofRun().ifPresent(found);
        for (var step : evidence.steps()) {
            findings.getOrDefault(step.id(), List.of())
                    .forEach(recorded -> found.accept(
                            PageFaults.covers(step)
                                    ? PageFaults.of(recorded.finding(), step, locator)
                                    : StepFaults.of(recorded.finding(), step)));
            tests.getOrDefault(step.id(), List.of())
                    .forEach(recorded -> ofTests.of(recorded, step).forEach(found));
            ofSteps.of(step).ifPresent(found);
        }
    }
}
