package dev.codeloop.shared.stacks.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.engine.report.Sample;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PytestConsoleTest {
    private static final String HEADER = "=== test session starts ===\n";

    @Test
    @NeedsToolchain
    void readsWhatTheRealToolPrintsAtEveryVerbosity(@TempDir Path folder) throws IOException, InterruptedException {
        var python = Tools.installed("python/bin/python").toString();
        Files.writeString(folder.resolve("test_cart.py"), """
                import pytest
                def test_adds(): pass
                @pytest.mark.parametrize("price", [1, "a - b"])
                def test_total(price):
                    print("5 passed in 0.01s")
                    assert price == 1
                @pytest.mark.skip(reason="port 5555 failed")
                def test_later(): pass
                @pytest.mark.xfail
                def test_known(): assert False
                """);
        for (var option : List.of("-ra", "-q", "-v")) {
            var process = new ProcessBuilder(python, "-m", "pytest", "--color=yes", option)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            var printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(process.waitFor()).isEqualTo(1);
            var report = Sample.parse(printed, "pytest");
            assertThat(report.gap()).as(printed).isNull();
            assertThat(TestCounts.of(report.tests())).as(printed).isEqualTo(new TestCounts(2, 1, 2, 0));
            assertThat(report.tests())
                    .filteredOn(test -> test.failure() != null)
                    .singleElement()
                    .satisfies(test -> {
                        assertThat(test.fullName()).isEqualTo("test_cart.py > test_total[a - b]");
                        assertThat(test.failure().message()).contains("assert 'a - b' == 1");
                        assertThat(test.failure().trace()).contains("test_cart.py:6:");
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                HEADER + "collected 2 items\ntest_a.py .",
                HEADER + "collected 3 items\n=== 2 passed in 0.1s ===",
                HEADER + "collected 1 item\n=== 2 passed in 0.1s ===",
                ".F [100%]\n2 passed in 0.1s",
                "FAILED test_a.py::test_b - no\n2 passed in 0.1s",
                ".. [ 50%]\n2 passed in 0.1s",
                "!!! KeyboardInterrupt !!!\n2 passed in 0.1s",
                "2 passed in 0.1s\n" + HEADER
            })
    void aSummaryThatIsMissingOrDisagreesIsAGap(String printed) {
        assertThat(Sample.parse(printed, "pytest").gap()).isNotNull();
    }

    @Test
    void addsUpSessionsAndCountsATestWithAFailedTearDownOnce() {
        var report = Sample.parse(
                HEADER
                        + "collected 3 items / 1 deselected / 2 selected\n=== 2 passed, 1 deselected, 1 error in 0.1s ===\n1 passed in 61.2s (0:01:01)",
                "pytest");
        assertThat(report.gap()).isNull();
        assertThat(TestCounts.of(report.tests())).isEqualTo(new TestCounts(2, 1, 0, 0));
    }

    @Test
    void isNotTakenForAReportUnasked() {
        assertThatThrownBy(() -> Sample.parse(HEADER + "=== 2 passed in 0.1s ==="))
                .hasMessageContaining("not a report in a known format");
    }
}
