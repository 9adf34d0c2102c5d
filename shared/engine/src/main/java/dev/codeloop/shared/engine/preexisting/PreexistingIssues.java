package dev.codeloop.shared.engine.preexisting;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Diagnosis;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StoredRun;
import java.util.List;
import java.util.Optional;

/** Marks the issues that the base had too. */
public final class PreexistingIssues {

    private PreexistingIssues() {}

    /** Labels the issues using stored results only. Nothing is run. */
    public static Diagnosis fromStoredResults(
            Diagnosis diagnosis, List<RecordedFinding> findings, ChangeSet changes, BaseResults base) {
        if (diagnosis.issues().isEmpty()) return diagnosis;
        if (changes.files().isEmpty())
            return diagnosis.labelling(issue -> issue.category() == Category.LINT || isAFailure(issue));
        var ofLint = findings.isEmpty()
                ? diagnosis
                : base.lint()
                        .map(lint -> ofLint(diagnosis, NewFindings.among(findings, lint, changes)))
                        .orElse(diagnosis);
        if (diagnosis.issues().stream().noneMatch(PreexistingIssues::isAFailure)) return ofLint;
        try {
            return base.runOfBase(Selection::coversEverything)
                    .map(run -> ofFailures(ofLint, run))
                    .orElse(ofLint);
        } catch (Problem damaged) {
            return ofLint;
        }
    }

    public static Diagnosis ofLint(Diagnosis diagnosis, List<RecordedFinding> newFindings) {
        var fresh = newFindings.stream()
                .map(RecordedFinding::finding)
                .collect(groupingBy(finding ->
                        Optional.ofNullable(finding.location()).map(place -> Location.of(place.file(), place.line()))));
        return diagnosis.labelling(issue -> issue.category() == Category.LINT
                && fresh
                        .getOrDefault(
                                Optional.ofNullable(issue.file()).map(file -> Location.of(file, issue.line())),
                                List.of())
                        .stream()
                        .noneMatch(finding -> issue.description().startsWith(opening(finding.message()))));
    }

    private static String opening(String message) {
        var line = Texts.firstLine(message);
        return line.substring(0, Math.min(200, line.length()));
    }

    private static Diagnosis ofFailures(Diagnosis diagnosis, StoredRun base) {
        var affected = base.read(RunFile.DIAGNOSIS, Diagnosis.class).issues().stream()
                .collect(toMap(Issue::id, Issue::affectedCount, Math::max));
        var failed = base.tests().stream()
                .map(RecordedTest::test)
                .filter(test -> test.status() == TestStatus.FAILED)
                .map(TestCase::fullName)
                .collect(toSet());
        return diagnosis.labelling(issue -> isAFailure(issue)
                && failed.containsAll(issue.affectedTests())
                && (issue.affectedCount() <= affected.getOrDefault(issue.id(), -1)
                        || (issue.affectedCount() > 0
                                && issue.affectedCount()
                                        == issue.affectedTests().size()
                                && issue.category() != Category.COMPILE_ERROR)));
    }

    private static boolean isAFailure(Issue issue) {
        return issue.severity().failsGate()
                && (issue.affectedCount() > 0 || issue.category() == Category.COMPILE_ERROR);
    }
}
