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
    /** The kind under which a run keeps a diagnosis in which the gate has marked more issues as pre-existing. */
    public static final String LABELLED = "labelled";

    /** The run's diagnosis, with all that has been learnt about the base since. */
    public static Diagnosis latestOf(StoredRun run) {
        return run.appended(LABELLED, Diagnosis.class).stream()
                .reduce((earlier, later) -> later)
                .orElseGet(() -> run.read(RunFile.DIAGNOSIS, Diagnosis.class));
    }

    /** With those issues marked as the base's too, and old lint put after the new issues that are as urgent. */
    public Diagnosis labelling(Predicate<Issue> preexisting) {
        return new Diagnosis(
                total,
                issues.stream()
                        .map(issue -> preexisting.test(issue) ? issue.asPreexisting() : issue)
                        .sorted(Comparator.comparing(Issue::severity).thenComparing(Issue::oldLint))
                        .toList());
    }
}
