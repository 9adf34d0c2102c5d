package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports are model-written, after the runners' formats. */
class JavaScriptReportsTest {
    private static final String JEST = """
            {"numFailedTestSuites": 2, "numTotalTests": 4, "success": false, "testResults": [
              {"name": "a.test.js", "status": "failed", "assertionResults": [
                {"ancestorTitles": ["", "cart"], "title": "adds", "status": "passed", "invocations": 2, "duration": null},
                {"title": "names", "status": "failed", "failureMessages": ["TypeError: no name\\n    at first (src/cart.js:3:1)"]},
                {"title": "later", "status": "pending"}, {"title": "some day", "status": "todo"}]},
              {"name": "b.test.js", "status": "failed", "assertionResults": [],
               "message": "  ● Test suite failed to run\\n\\n    src/b.ts:7:3 - error TS2322: Type 'string' is not a number."}]}
            """;
    private static final String MOCHA = """
            {
              "stats": {"suites": 1, "tests": 2},
              "pending": [{"fullTitle": "cart later"}],
              "failures": [{"fullTitle": "cart adds", "file": "a.js", "err": {"message": "differs", "expected": "4", "actual": "3"}}],
              "passes": [{"fullTitle": "cart settles", "currentRetry": 1}]
            }
            """;
    private static final String ESLINT = """
            [{"filePath": "a.js", "messages": [
              {"ruleId": null, "severity": 2, "message": "Parsing error", "line": 3, "column": 1},
              {"ruleId": "eqeqeq", "severity": 1, "message": "Use ===", "line": 5}]}]
            """;

    @TempDir
    Path folder;

    @Test
    void readsJestAmidLogLinesAndCountsAFileThatDidNotLoad() {
        var tests = parse("> jest --json\n{ logged: true }\n" + JEST + "Done in 2s.\n")
                .tests();

        assertThat(TestCounts.of(tests)).isEqualTo(new TestCounts(1, 2, 2, 1));
        assertThat(tests.get(0).fullName()).isEqualTo("a.test.js > cart > adds");
        assertThat(tests.get(1).failure())
                .extracting(Failure::type, Failure::message)
                .containsExactly("TypeError", "TypeError: no name");
        assertThat(tests.get(4).failure()).extracting(Failure::location).isEqualTo(Location.of("src/b.ts", 7));
    }

    @Test
    void readsEveryRunInOneOutput() {
        assertThat(parse(MOCHA + "> mocha\n" + MOCHA).tests()).hasSize(6);
    }

    @Test
    void doubtsAGreenJestReportThatDisagreesWithItself() {
        var green =
                "{\"numTotalTestSuites\": 1, %s, \"testResults\": [{\"assertionResults\": [{\"status\": \"passed\"}]}]}";

        assertThat(parse(green.formatted("\"success\": true")).gap()).isNull();
        assertThat(parse(green.formatted("\"success\": false")).gap()).contains("run failed");
        assertThat(parse(green.formatted("\"numTotalTests\": 2")).gap()).contains("announces 2");
        assertThat(parse(green.formatted("\"wasInterrupted\": true")).gap()).contains("interrupted");
    }

    @Test
    void readsMocha() {
        var tests = parse(MOCHA).tests();

        assertThat(TestCounts.of(tests)).isEqualTo(new TestCounts(1, 1, 1, 1));
        assertThat(tests.get(1).failure())
                .extracting(Failure::expected, Failure::actual)
                .containsExactly("4", "3");
    }

    @Test
    void readsEslint() {
        assertThat(parse(ESLINT).findings())
                .containsExactly(
                        new Finding(Severity.ERROR, "Parsing error", null, new Location("a.js", 3, 1)),
                        new Finding(Severity.WARNING, "Use ===", "eqeqeq", Location.of("a.js", 5)));
    }

    @Test
    void namesThePlaceWhereAReportIsCutOffAndRefusesAForeignOne() {
        Map.of("jest", JEST, "mocha", MOCHA, "eslint", ESLINT).forEach((format, whole) -> {
            var parser = ReportFormats.named(format).orElseThrow();
            var cut = "log\n" + whole.substring(0, whole.length() - 10);

            assertThatThrownBy(() -> parser.parse(source(cut)))
                    .hasMessageStartingWith("out.json:" + cut.lines().count() + ": the JSON is cut off");
            assertThatThrownBy(() -> parser.parse(source("{\"other\": []}")))
                    .hasMessageStartingWith("out.json:1: not a");
        });
    }

    private Report parse(String text) {
        return ReportFormats.parse(source(text));
    }

    private ReportSource source(String text) {
        return new ReportSource(
                TestProject.at(folder).write("out.json", text).root().resolve("out.json"), "out.json");
    }
}
