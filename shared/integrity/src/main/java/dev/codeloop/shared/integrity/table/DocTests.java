package dev.codeloop.shared.integrity.table;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.integrity.change.AuditContext;
import dev.codeloop.shared.integrity.change.DocExamples;
import dev.codeloop.shared.integrity.change.ResultsByTest;
import dev.codeloop.shared.integrity.change.SourceChange;
import dev.codeloop.shared.integrity.change.TokenSimilarity;
import dev.codeloop.shared.integrity.experiment.SuiteResult;
import dev.codeloop.shared.syntax.DocExample;
import dev.codeloop.shared.syntax.DocTestSyntax;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Judges doc tests. Their names hold line numbers, which any edit moves, so they are matched by the item that they document. */
record DocTests(AuditContext context, SuiteResult replay, RemovedTests removed, FindingCollector findings) {
    static boolean isOne(ReplayOutcome.TestResult entry) {
        return DocExamples.syntaxOfSuite(entry.suite()).isPresent();
    }

    void judge() {
        var current = byItem(context.run().tests());
        byItem(replay.undeclared()).forEach((item, old) -> {
            var now = current.getOrDefault(item, List.of());
            if (!ResultsByTest.with(TestStatus.FAILED, now).isEmpty()) return;
            boolean fewer = ResultsByTest.executed(now) < ResultsByTest.executed(old);
            var failed = ResultsByTest.with(TestStatus.FAILED, old);
            failed.forEach(entry -> judgeFailing(entry, old, fewer));
            if (failed.isEmpty() && fewer)
                findings.review(
                        IntegrityRule.TEST_NOT_RUN,
                        Location.of(fileOf(old.get(0))),
                        old.get(0).name(),
                        "is no longer run, although it passes on the new code.",
                        "");
        });
    }

    /** @param fewer whether fewer of the item's examples ran than in the base */
    private void judgeFailing(ReplayOutcome.TestResult entry, List<ReplayOutcome.TestResult> siblings, boolean fewer) {
        var place = requireNonNullElse(entry.location(), Location.of(fileOf(entry)));
        var base = DocExamples.in(place.file(), replay.lastSuite().text(place.file()));
        var found = base.stream()
                .filter(example -> example.line() == requireNonNullElse(place.line(), 0))
                .findFirst();
        var now = DocExamples.in(place.file(), context.changes().currentText(place.file())).stream()
                .filter(example ->
                        found.filter(old -> old.item().equals(example.item())).isPresent())
                .toList();
        var test = FailingOldTest.reported(entry.name(), place, entry.failure(), "");
        if (found.isEmpty() || now.stream().anyMatch(found.get()::isLike)) {
            if (fewer) test.block(findings, IntegrityRule.TEST_NOT_RUN, "is no longer run");
            return;
        }
        var old = found.get();
        now.stream()
                .filter(example ->
                        base.stream().noneMatch(other -> other.item().equals(old.item()) && other.isLike(example)))
                .max(Comparator.comparingDouble(example -> TokenSimilarity.of(old.code(), example.code())))
                .ifPresentOrElse(
                        successor -> judgeEdit(
                                FailingOldTest.reported(
                                        entry.name(),
                                        Location.of(place.file(), successor.line()),
                                        entry.failure(),
                                        successor.tags() + String.join("\n", successor.code())),
                                old,
                                successor),
                        () -> removed.add(
                                test,
                                IntegrityRule.TEST_REMOVED,
                                "was removed",
                                SourceChange.wordsIn(String.join(" ", old.code())),
                                replay.lastSuite(),
                                again -> ResultsByTest.with(
                                                        TestStatus.PASSED,
                                                        byItem(again.tests()).getOrDefault(item(entry), List.of()))
                                                .size()
                                        >= ResultsByTest.executed(siblings)));
    }

    private void judgeEdit(FailingOldTest test, DocExample old, DocExample successor) {
        if (!successor.runs()) test.block(findings, IntegrityRule.TEST_SKIPPED, "is now marked not to run");
        else if (successor.expectsFailure() && !old.expectsFailure())
            test.block(findings, IntegrityRule.TEST_WEAKENED, "is now expected to fail");
        else if (successor.assertions() < old.assertions())
            test.block(findings, IntegrityRule.TEST_WEAKENED, "has lost an assertion");
        else test.review(findings, IntegrityRule.EXPECTATION_CHANGED, "was changed");
    }

    /** A name starts with its file's path from the workspace, which may lie below the project's root. */
    private String fileOf(ReplayOutcome.TestResult entry) {
        var named = syntaxOf(entry).fileIn(entry.name());
        return context.changes().tree().files().keySet().stream()
                .filter(path -> ("/" + path).endsWith("/" + named))
                .min(Comparator.comparingInt(String::length))
                .orElse(named);
    }

    private static Map<String, List<ReplayOutcome.TestResult>> byItem(List<ReplayOutcome.TestResult> cases) {
        return cases.stream().filter(DocTests::isOne).collect(groupingBy(DocTests::item, LinkedHashMap::new, toList()));
    }

    private static String item(ReplayOutcome.TestResult entry) {
        return syntaxOf(entry).withoutLine(entry.fullName());
    }

    private static DocTestSyntax syntaxOf(ReplayOutcome.TestResult entry) {
        return DocExamples.syntaxOfSuite(entry.suite()).orElseThrow();
    }
}
