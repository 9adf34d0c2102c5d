package dev.codeloop.shared.operations.release;

import static java.util.stream.Collectors.groupingBy;

import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.ui.step.UiSteps;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Sums up a run's build and test steps by platform. Lint is left to the gate, which can tell old findings from new. */
final class PlatformSummaries {
    private PlatformSummaries() {}

    static List<ReleaseResult.Platform> of(StoredRun run, Project project) {
        return run.steps().stream()
                .filter(step -> step.kind() == StepKind.BUILD || step.kind() == StepKind.TEST)
                .collect(groupingBy(step -> platformOf(step, project), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> summary(group.getKey(), group.getValue()))
                .toList();
    }

    /** All apps run in the same two UI steps, so they share one row. */
    private static String platformOf(StepRecord step, Project project) {
        var apps = step.id().isUi() ? new UiSteps(project).platforms() : List.<String>of();
        return apps.isEmpty() ? step.id().source() : String.join(", ", apps);
    }

    private static ReleaseResult.Platform summary(String name, List<StepRecord> steps) {
        var worst = steps.stream()
                .filter(step -> step.status() != StepStatus.PASS)
                .min(Comparator.comparing(step -> step.status() != StepStatus.FAIL));
        if (worst.isPresent()) {
            return new ReleaseResult.Platform(
                    name,
                    worst.get().status() == StepStatus.FAIL ? RunStatus.FAIL : RunStatus.INCONCLUSIVE,
                    Texts.clip(Texts.plain(worst.get().id() + ": " + worst.get().reason()), 160));
        }
        var tests = TestCounts.ofSteps(steps);
        return new ReleaseResult.Platform(
                name,
                RunStatus.PASS,
                tests.executed() == 0
                        ? "no test was executed"
                        : tests.describe()
                                + (steps.stream().anyMatch(StepRecord::exitCodeOnly) ? " (by exit code only)" : ""));
    }
}
