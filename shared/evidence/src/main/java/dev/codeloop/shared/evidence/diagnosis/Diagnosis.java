package dev.codeloop.shared.evidence.diagnosis;

import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * {@code diagnosis.json}.
 *
 * @param total how many issues there are; beyond ten thousand, the least urgent are not listed
 */
public record Diagnosis(int total, List<Issue> issues) {
    /** The kind of the appended files that hold a diagnosis in which the gate marked more issues as pre-existing. */
    public static final String LABELLED = "labelled";

    /** The run's newest diagnosis, including the issues that a later gate check marked as pre-existing. */
    public static Diagnosis latestOf(StoredRun run) {
        return run.appended(LABELLED, Diagnosis.class).stream()
                .reduce((earlier, later) -> later)
                .orElseGet(() -> run.read(RunFile.DIAGNOSIS, Diagnosis.class));
    }

    /** Marks the matching issues as pre-existing, and sorts old lint after the new issues of the same severity. */
    public Diagnosis labelling(Predicate<Issue> preexisting) {
        return new Diagnosis(
                total,
                issues.stream()
                        .map(issue -> preexisting.test(issue) ? issue.asPreexisting() : issue)
                        .sorted(Comparator.comparing(Issue::severity).thenComparing(Issue::oldLint))
                        .toList());
    }
}
