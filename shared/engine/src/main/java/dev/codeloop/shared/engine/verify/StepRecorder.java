package dev.codeloop.shared.engine.verify;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Metric;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.ShellWords;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.stack.Execution;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.FindingCounts;
import dev.codeloop.shared.evidence.run.RecordedFinding;
import dev.codeloop.shared.evidence.run.RecordedTest;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.run.StepKind;
import dev.codeloop.shared.evidence.run.StepRecord;
import dev.codeloop.shared.evidence.run.StepVerdict;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a step's results for storage: makes paths relative to the root, redacts secrets, and truncates long text.
 *
 * @param directory the folder that the report's relative paths start from
 * @param relocate corrects a path after that, as imported reports need
 */
record StepRecorder(
        StepId stepId,
        Path root,
        Path directory,
        Execution.Rerun rerun,
        Redactor redactor,
        UnaryOperator<String> relocate) {
    private static final int NAME_LIMIT = 1000;
    private static final int REASON_LIMIT = 600;
    private static final int MESSAGE_LIMIT = 4000;
    private static final int TRACE_LIMIT = 32_000;

    /** The command that produced a report, and how it ran. */
    record Ran(
            @Nullable Command command,
            @Nullable Integer exitCode,
            long millis,
            @Nullable String log,
            boolean exitCodeOnly,
            List<String> reportFiles) {
        static final Ran NOTHING = new Ran(null, null, 0, null, false, List.of());
    }

    static StepRecorder of(StepId stepId, Path root, Execution execution, Redactor redactor) {
        return new StepRecorder(
                stepId, root, execution.command().directory(), execution.rerun(), redactor, UnaryOperator.identity());
    }

    StepOutcome outcome(StepKind kind, StepVerdict verdict, Report report, Ran ran) {
        var confinement = ran.command == null ? null : ran.command.confinement();
        var record = new StepRecord(
                stepId,
                kind,
                verdict.status(),
                text(verdict.reason(), REASON_LIMIT),
                verdict.cause(),
                verdict.fix() == null ? null : text(verdict.fix(), REASON_LIMIT),
                ran.command == null ? null : shown(ran.command),
                PathNames.relative(root, directory),
                ran.exitCode,
                ran.millis,
                ran.log,
                TestCounts.of(report.tests()),
                FindingCounts.of(report.findings()),
                report.metrics().stream()
                        .map(metric -> new Metric(
                                text(metric.name(), NAME_LIMIT),
                                metric.value(),
                                metric.unit() == null ? null : text(metric.unit(), 40)))
                        .toList(),
                confinement == null ? null : confinement.isolation(),
                ran.exitCodeOnly,
                null);
        return new StepOutcome(
                record,
                tests(report.tests()),
                report.findings().stream().map(this::finding).toList(),
                report.coverage().renamed(this::coveredFile),
                ran.reportFiles);
    }

    String shown(Command command) {
        return text(command.display(), 2000);
    }

    /**
     * Tests whose names become equal after redaction are numbered, so that one's pass cannot hide another's failure.
     */
    private List<RecordedTest> tests(List<TestCase> tests) {
        var recorded = new ArrayList<RecordedTest>(tests.size());
        var hidden = new HashMap<String, TreeSet<String>>();
        for (var test : tests) {
            var stored = test(test, "");
            recorded.add(stored);
            if (stored.test().name().contains(Redactor.MASK))
                hidden.computeIfAbsent(stored.test().fullName(), name -> new TreeSet<>())
                        .add(test.name());
        }
        var numbers = new HashMap<List<String>, Integer>();
        hidden.forEach((shown, names) -> {
            int number = 0;
            for (var name : names) {
                if (names.size() > 1) numbers.put(List.of(shown, name), ++number);
            }
        });
        for (int index = 0; index < tests.size() && !numbers.isEmpty(); index++) {
            var number = numbers.get(List.of(
                    recorded.get(index).test().fullName(), tests.get(index).name()));
            if (number != null) recorded.set(index, test(tests.get(index), " (" + number + ")"));
        }
        return recorded;
    }

    private RecordedTest test(TestCase test, String number) {
        var failure = test.failure();
        var stored = new TestCase(
                text(test.suite(), NAME_LIMIT),
                text(test.name(), NAME_LIMIT) + number,
                test.status(),
                test.flaky(),
                test.durationMs(),
                location(test.location()),
                failure == null ? null : failure(failure));
        return new RecordedTest(stepId, stored.equals(test) ? test : stored, failure == null ? null : rerunOf(test));
    }

    private RecordedFinding finding(Finding finding) {
        return new RecordedFinding(
                stepId,
                new Finding(
                        finding.severity(),
                        text(finding.message(), MESSAGE_LIMIT),
                        optional(finding.rule()),
                        location(finding.location())));
    }

    /** A path that matches no file is kept as it is; {@link CoveredFiles} looks for it in the tree later. */
    private String coveredFile(String reported) {
        var path = PathNames.fromTool(root, directory, reported);
        return new File(root.toFile(), path).isFile() ? path : reported;
    }

    private String text(String raw, int limit) {
        return Texts.clipMiddle(redactor.redact(Texts.plain(raw)), limit);
    }

    private @Nullable String optional(@Nullable String raw) {
        return raw == null ? null : text(raw, MESSAGE_LIMIT);
    }

    private Failure failure(Failure failure) {
        return new Failure(
                optional(failure.type()),
                text(failure.message(), MESSAGE_LIMIT),
                text(failure.trace(), TRACE_LIMIT),
                optional(failure.expected()),
                optional(failure.actual()),
                location(failure.location()));
    }

    private @Nullable String rerunOf(TestCase test) {
        var words = rerun.words(test);
        if (words.isEmpty()) return null;
        var change =
                directory.equals(root) ? "" : "cd " + ShellWords.quote(PathNames.relative(root, directory)) + " && ";
        return redactor.redact(change + ShellWords.join(words));
    }

    private @Nullable Location location(@Nullable Location place) {
        return place == null
                ? null
                : place.inFile(relocate.apply(PathNames.fromTool(root, directory, text(place.file(), NAME_LIMIT))));
    }
}
