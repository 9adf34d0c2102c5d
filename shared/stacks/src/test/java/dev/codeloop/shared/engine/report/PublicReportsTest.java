package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Holds the parsers to real reports from other projects, which are kept outside this repository. */
class PublicReportsTest {
    private static final String VARIABLE = "CODELOOP_PUBLIC_REPORTS";

    @TestFactory
    Stream<DynamicTest> everyRowOfTheTableComesOutRight() throws IOException {
        var folder = System.getenv(VARIABLE);
        assumeTrue(folder != null, VARIABLE + " names no folder with an expected.tsv");
        var table = Files.readAllLines(Path.of(folder, "expected.tsv"));
        var columns = List.of(table.get(0).split("\t", -1));
        assertThat(table).hasSizeGreaterThan(1);
        return table.stream().skip(1).map(line -> {
            var cells = line.split("\t", -1);
            var row = IntStream.range(0, columns.size())
                    .boxed()
                    .collect(Collectors.toMap(columns::get, index -> cells[index]));
            return DynamicTest.dynamicTest(
                    cells[0], () -> check(new ReportSource(Path.of(folder, cells[0]), cells[0]), row));
        });
    }

    private static void check(ReportSource source, Map<String, String> row) {
        if (row.get("kind").equals("error")) {
            assertThatThrownBy(() -> ReportFormats.parse(source))
                    .isInstanceOf(Problem.class)
                    .hasMessageStartingWith(source.name() + ":");
            return;
        }
        var report = ReportFormats.parse(source);
        var tests = TestCounts.of(report.tests());
        var found = Map.of(
                "passed",
                tests.passed(),
                "failed",
                tests.failed(),
                "skipped",
                tests.skipped(),
                "findings",
                report.findings().size(),
                "lines_covered",
                report.coverage().linesCovered(),
                "lines_total",
                report.coverage().linesTotal());
        var expected = found.keySet().stream()
                .filter(key -> !row.get(key).isEmpty())
                .collect(Collectors.toMap(key -> key, key -> Integer.valueOf(row.get(key))));
        assertThat(found).as(source.name()).containsAllEntriesOf(expected);
    }
}
