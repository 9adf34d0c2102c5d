package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.Sample;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PythonReportsTest {
    private static final String SESSION = """
            a line of log
            {"event": "python_session"}
            {"event": "collected", "count": 2}
            {"event": "test", "suite": "test_a.py", "name": "test_a", "status": "passed", "retried": true}
            {"event": "started", "name": "test_b"}
            """;
    private static final String RUFF = """
            [{"code": null, "filename": "a.py", "message": "Expected a name",
              "location": {"row": 2, "column": 5}, "end_location": {"row": 2, "column": 6}}]""";

    @TempDir
    Path folder;

    private ReportSource source(String text) {
        return new ReportSource(
                TestProject.at(folder).write("report", text).root().resolve("report"), "report");
    }

    @Test
    void aSessionThatWasCutOffKeepsItsResultsAndHasAGap() {
        var report = ReportFormats.parse(source(SESSION + "{\"event\": \"end"));

        assertThat(report.tests())
                .containsExactly(TestCase.passed("test_a.py", "test_a").retried(true));
        assertThat(report.gap()).isEqualTo("the process ended during test_b, with 1 result for 2 collected");
    }

    @Test
    void readsAFindingOfRuffsThatHasNoRule() {
        assertThat(ReportFormats.parse(source(RUFF)).findings())
                .containsExactly(Finding.of(Severity.ERROR, "Expected a name").at(new Location("a.py", 2, 5)));
    }

    @Test
    void refusesForeignAndBrokenInput() {
        assertThatThrownBy(() -> new PythonSessionParser().parse(source(RUFF))).hasMessageStartingWith("report:1: ");
        assertThatThrownBy(() -> new RuffJsonParser().parse(source("[{\"filePath\": \"a.js\"}]")))
                .hasMessageStartingWith("report:1: ");
        assertThatThrownBy(() -> new RuffJsonParser().parse(source(RUFF.substring(0, 90))))
                .hasMessageStartingWith("report:2: ");
    }

    @Test
    void aResultThatCannotBeReadLeavesAGapInASessionThatEnded() {
        var report = Sample.parse("""
                {"event": "python_session"}
                {"event": "test", "suite": "a.py", "name": "test_a", "status": "passed"}
                {"event": "test", "suite": "a.py", "name": "test_b", "status": "fai
                {"event": "ended"}
                """);

        assertThat(report.gap()).contains("line 3");
    }
}
