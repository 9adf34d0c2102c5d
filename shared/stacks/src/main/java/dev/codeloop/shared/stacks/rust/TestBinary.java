package dev.codeloop.shared.stacks.rust;

import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.process.Command;
import dev.codeloop.shared.base.text.PathNames;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.report.PrintedOutput;
import dev.codeloop.shared.engine.stack.PlanContext;
import dev.codeloop.shared.evidence.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One test executable, or one library's doc tests, and what was printed while cargo ran it. */
final class TestBinary {
    private static final Pattern REJECTED = Pattern.compile("error: (doc)?test failed, to rerun pass ");
    private static final Pattern OVERFLOW = Pattern.compile("thread '(.+?)' (?:\\(\\d+\\) )?has overflowed its stack");

    private final CargoTarget target;
    private final @Nullable Path executable;
    private final List<LibtestRun> runs = new ArrayList<>();
    private final PrintedOutput output = new PrintedOutput();
    private boolean rejected;

    /** @param executable null for doc tests */
    TestBinary(CargoTarget target, @Nullable Path executable) {
        this.target = target;
        this.executable = executable;
    }

    CargoTarget target() {
        return target;
    }

    boolean ofDocs() {
        return executable == null;
    }

    /**
     * The suite's name: the crate's root file, which is unique to the target and, unlike the binary's name, has no
     * hash.
     */
    String suite(Path directory) {
        return PathNames.relative(directory, target.source()) + (ofDocs() ? " (doc)" : "");
    }

    boolean isUnderWay() {
        return !rejected && !runs.isEmpty() && !runs.get(runs.size() - 1).hasSummary();
    }

    void accept(String line) {
        var announcement = LibtestRun.ANNOUNCEMENT.matcher(line);
        // Rustdoc runs the doc tests that it can merge first, and then the others.
        if (announcement.matches() && (runs.isEmpty() || (ofDocs() && !isUnderWay()))) {
            runs.add(new LibtestRun(Integer.parseInt(announcement.group(1)), ofDocs()));
            return;
        }
        output.addLine(line);
        if (REJECTED.matcher(line).find()) rejected = true;
        // Cargo prints its failure line after the summary, so an earlier one was printed by a test.
        if (!runs.isEmpty() && runs.get(runs.size() - 1).accept(line)) rejected = false;
    }

    Report report(Cargo cargo) {
        var suite = suite(cargo.context().directory());
        var failures = new RustFailures(cargo.workspace(), target, ofDocs());
        var tests = new ArrayList<TestCase>();
        var unfinished = new ArrayList<String>();
        String gap =
                runs.isEmpty() && (target.usesLibtest() || ofDocs()) ? suite + " exited before it ran any test" : null;
        for (var run : runs) {
            var results = run.results(() -> listing(cargo.context()));
            for (var result : results.tests()) {
                var name = result.getKey();
                tests.add(
                        switch (result.getValue()) {
                            case PASSED -> TestCase.passed(suite, name);
                            case SKIPPED -> TestCase.skipped(suite, name);
                            case FAILED -> failures.failed(suite, name, run.printedBy(name));
                        });
            }
            unfinished.addAll(results.unfinished());
            if (!results.complete()) {
                gap = "%s announced %s but reported %d"
                                .formatted(
                                        suite,
                                        Texts.count(run.announced(), "test"),
                                        results.tests().size())
                        + (unfinished.isEmpty() ? "" : "; no result for " + Texts.some(unfinished, 3));
            }
        }
        boolean died = !runs.isEmpty() && !runs.get(runs.size() - 1).hasSummary();
        if (rejected && (died || !Report.ofTests(tests).hasFailedTest())) {
            var culprit = OVERFLOW.matcher(output.text())
                    .results()
                    .map(match -> match.group(1))
                    .filter(name -> !name.equals("main") && !name.startsWith("<"))
                    .findFirst()
                    .orElse(unfinished.size() == 1 ? unfinished.get(0) : suite);
            tests.removeIf(test -> test.name().equals(culprit));
            tests.add(failures.crashed(suite, culprit, output.text()));
        }
        return Report.ofTests(tests).withGap(gap);
    }

    /**
     * The binary's test names. A custom harness is not asked: it may not know {@code --list}, and would run its tests
     * again.
     */
    private Optional<List<String>> listing(PlanContext context) {
        if (executable == null || !target.usesLibtest()) return Optional.empty();
        var answer =
                context.processes().capture(Command.of(target.packageDirectory(), executable.toString(), "--list"));
        if (!answer.exit().succeeded()) return Optional.empty();
        return Optional.of(answer.output()
                .lines()
                .filter(line -> line.matches("\\S+: (test|benchmark)"))
                .map(line -> line.substring(0, line.lastIndexOf(": ")))
                .toList());
    }
}
