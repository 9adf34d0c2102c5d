package dev.codeloop.shared.stacks.go;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GoTestParserTest {
    @TempDir
    Path folder;

    /** Lines of "action|test|output" become events of the package "shop"; others are kept as they are. */
    private ReportSource source(String... lines) {
        var text = Stream.of(lines)
                .map(line -> {
                    var parts = line.split("\\|", -1);
                    return parts.length == 1
                            ? line
                            : Json.compact(new TreeMap<>(Map.of(
                                    "Action",
                                    parts[0],
                                    "Package",
                                    "shop",
                                    "Test",
                                    parts[1],
                                    "Output",
                                    parts.length > 2 ? parts[2] + "\n" : "")));
                })
                .collect(Collectors.joining("\n"));
        return new ReportSource(
                TestProject.at(folder).write("go.json", text).root().resolve("go.json"), "go.json");
    }

    private Report parse(String... lines) {
        return ReportFormats.parse(source(lines));
    }

    @Test
    void readsBuildFailuresThatOlderGoPrintsAsText() {
        var report = parse(
                "go: downloading example.com/lib v1.0.0",
                "# shop/cart [shop/cart.test]",
                "cart/cart_test.go:5:2: too many arguments",
                "\thave (int)",
                "FAIL\tshop/cart [build failed]",
                "run|TestA",
                "pass|TestA",
                "output||PASS",
                "pass|");

        assertThat(report.tests())
                .extracting(TestCase::name, TestCase::status)
                .containsExactly(tuple("shop/cart", TestStatus.FAILED), tuple("TestA", TestStatus.PASSED));
        assertThat(report.findings())
                .containsExactly(Finding.of(Severity.ERROR, "too many arguments\nhave (int)")
                        .at(new Location("cart/cart_test.go", 5, 2)));
    }

    @Test
    void countsAParentOnlyWhenItFailsAlone() {
        var report = parse(
                "run|TestA",
                "run|TestA/x",
                "pass|TestA/x",
                "fail|TestA",
                "run|TestB",
                "run|TestB/x",
                "fail|TestB/x",
                "fail|TestB",
                "output||FAIL",
                "fail|");

        assertThat(report.tests()).extracting(TestCase::name).containsExactly("TestA", "TestA/x", "TestB/x");
        assertThat(report.gap()).isNull();
    }

    @Test
    void takesAFailureThatAPassingTestProvokedAsExpected() {
        var report = parse(
                "run|TestA",
                "run|TestA/inner",
                "fail|TestA/inner",
                "run|other",
                "fail|other",
                "pass|TestA",
                "output||PASS",
                "pass|");

        assertThat(report.tests())
                .extracting(TestCase::name, TestCase::status)
                .containsExactly(tuple("TestA/inner", TestStatus.SKIPPED), tuple("other", TestStatus.SKIPPED));
        assertThat(parse("run|TestA", "run|other", "fail|other", "pass|TestA", "output||FAIL", "pass|")
                        .hasFailedTest())
                .isTrue();
        assertThat(parse(
                                "run|TestA",
                                "pause|TestA",
                                "run|TestB",
                                "fail|TestB",
                                "cont|TestA",
                                "pass|TestA",
                                "output||PASS",
                                "pass|")
                        .hasFailedTest())
                .isTrue();
    }

    @Test
    void countsARepeatedTestOnceAndKeepsItsFailure() {
        var report =
                parse("run|TestA", "fail|TestA", "run|TestA", "pass|TestA", "run|BenchmarkA", "output||FAIL", "fail|");

        assertThat(report.tests()).extracting(TestCase::status).containsExactly(TestStatus.FAILED);
        assertThat(report.gap()).isNull();
    }

    @Test
    void takesTestifysReasonWithoutItsFraming() {
        var report = parse(
                "run|TestA",
                "output|TestA|    a_test.go:9: starting",
                "output|TestA|    a_test.go:12: ",
                "output|TestA|        \tError Trace:\t/src/a_test.go:12",
                "output|TestA|        \tError:      \tNot equal: ",
                "output|TestA|        \t            \texpected: 4",
                "output|TestA|        \t            \tactual  : 3",
                "output|TestA|        \tTest:       \tTestA",
                "fail|TestA",
                "output||FAIL",
                "fail|");

        assertThat(report.tests().get(0).failure())
                .extracting(Failure::message, Failure::location)
                .containsExactly("Not equal: \nexpected: 4\nactual  : 3", Location.of("a_test.go", 12));
    }

    @Test
    void blamesAPanicOnItsOwnTestAndLeavesAGap() {
        var report = parse(
                "run|TestA",
                "run|TestB",
                "output|TestB|panic: boom",
                "output|TestB|",
                "output|TestB|goroutine 7 [running]:",
                "output|TestB|shop.TestA.func1()",
                "output||FAIL\tshop\t0.1s",
                "fail|");

        assertThat(report.tests())
                .extracting(TestCase::name, TestCase::status)
                .containsExactly(tuple("TestA", TestStatus.FAILED));
        assertThat(report.gap()).contains("before all had run");
    }

    @Test
    void leavesAGapWhereAPackageHasNoResult() {
        assertThat(parse("run|TestA", "pass|TestA").gap()).contains("ends before");
    }

    @Test
    void takesAPackageWithoutTestsAsNeitherProofNorGap() {
        assertThat(parse("start|", "output||\tshop\t\tcoverage: 0.0% of statements", "pass|"))
                .isEqualTo(Report.EMPTY);
    }

    @Test
    void refusesCutOffAndForeignInput() {
        assertThatThrownBy(() -> parse("run|TestA", "{\"Time\":\"2024"))
                .hasMessageStartingWith("go.json:2: the event is cut off");
        assertThatThrownBy(() -> new GoTestParser().parse(source("{\"tests\": []}")))
                .hasMessageStartingWith("go.json:1: it holds no event");
    }
}
