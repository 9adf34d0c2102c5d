package dev.codeloop.shared.engine.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Location;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TapParserTest {
    @TempDir
    Path folder;

    private Report parse(String text) {
        var project = TestProject.at(folder).write("out.tap", text);
        return ReportFormats.parse(new ReportSource(project.root().resolve("out.tap"), "out.tap"));
    }

    private static List<String> outcomes(Report report) {
        return report.tests().stream()
                .map(test -> test.status() + " " + test.fullName())
                .toList();
    }

    @Test
    void countsLeavesAndTakesDirectivesAsSkipped() {
        var report = parse("""
                > npm noise
                TAP version 14
                # Subtest: cart
                    ok 1 - adds \\# 1 # time=3ms
                    not ok 2 - rounds # TODO later
                    ok 3 - ships # SKIP port 5555 failed
                    1..3
                ok 1 - cart
                ok 2
                1..2
                """);
        assertThat(outcomes(report))
                .containsExactly(
                        "PASSED cart > adds # 1", "SKIPPED cart > rounds", "SKIPPED cart > ships", "PASSED test 2");
        assertThat(report.gap()).isNull();
    }

    @Test
    void aParentCountsOnlyWhenItFailsAlone() {
        var report = parse("""
                    not ok 1 - child
                    1..1
                not ok 1 - explained
                    ok 1 - child
                    1..1
                not ok 2 - hook
                1..2
                """);
        assertThat(outcomes(report)).containsExactly("FAILED explained > child", "PASSED hook > child", "FAILED hook");
    }

    @Test
    void readsAFailureFromItsYamlAndNoTestFromWithinIt() {
        var report = parse("""
                1..1
                not ok 1 - total
                  ---
                  message: totals differ
                  output: |
                    ok 2 - not a test
                    ...
                    Bail out!
                  expected: 3
                  actual: [4]
                  at: Test.total (cart.js:12:5)
                  ...
                """);
        assertThat(report.gap()).isNull();
        assertThat(report.tests()).singleElement().satisfies(test -> {
            assertThat(test.failure().message()).isEqualTo("totals differ");
            assertThat(List.of(test.failure().expected(), test.failure().actual()))
                    .containsExactly("3", "[4]");
            assertThat(test.location()).isEqualTo(Location.of("cart.js", 12));
        });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1..3;ok 1|announces 3 tests but 1 ran",
                "TAP version 13;ok 1|without a plan",
                "TAP version 13|without a plan",
                "1..1;ok 1;Bail out! no database|no database",
                "1..1;    1..2;    ok 1;ok 1|announces 2 tests but 1 ran",
                "TAP version 13;    ok 1|inside a subtest",
                "1..2;ok 1;1..1;ok 1|announces 2 tests but 1 ran"
            })
    void outputThatStopsEarlyHasAGap(String lines, String gap) {
        assertThat(parse(lines.replace(';', '\n')).gap()).contains(gap);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ok 1;1..1;ok 1;ok 2;1..2",
                "1..1;ok 1;1..2;ok 1;ok 2",
                "TAP version 13;ok 1;1..1;TAP version 13;1..2;ok 1;ok 2"
            })
    void streamsThatFollowEachOtherAddUp(String lines) {
        var report = parse(lines.replace(';', '\n'));
        assertThat(report.tests()).hasSize(3);
        assertThat(report.gap()).isNull();
    }
}
