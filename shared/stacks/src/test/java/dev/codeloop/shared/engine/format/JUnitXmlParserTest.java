package dev.codeloop.shared.engine.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.report.Sample;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JUnitXmlParserTest {
    @TempDir
    Path folder;

    private Report parse(String xml) {
        var project = TestProject.at(folder).write("r.xml", xml);
        return new JUnitXmlParser().parse(new ReportSource(project.root().resolve("r.xml"), "r.xml"));
    }

    @Test
    void countsCasesWhateverTheHeaderClaims() {
        var report = parse("""
                <testsuites tests="99" failures="0"><testsuite name="s">
                  <testcase name="a" time="1,234.5"/>
                  <testcase name="b"><flakyFailure message="once"/></testcase>
                  <testcase name="c"><skipped message="port 5555 failed"/></testcase>
                  <testsuite name="inner"><testcase name="d"><error message="\u001B[31mboom&#27;[0m"/></testcase></testsuite>
                </testsuite></testsuites>
                """);
        assertThat(TestCounts.of(report.tests())).isEqualTo(new TestCounts(2, 1, 1, 1));
        assertThat(report.tests().get(0).durationMs()).isEqualTo(1_234_500);
        assertThat(report.tests().get(3).failure().message()).isEqualTo("boom");
    }

    @Test
    void anOutsideEntityIsNotLoaded() {
        var secret = TestProject.at(folder)
                .write("secret.txt", "private")
                .root()
                .resolve("secret.txt")
                .toUri();
        assertThatThrownBy(() -> parse("<!DOCTYPE t [<!ENTITY x SYSTEM '" + secret
                        + "'>]><testsuite><testcase><failure>&x;</failure></testcase></testsuite>"))
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("r.xml:1")
                .hasMessageNotContaining("private");
    }

    @Test
    void aCaseThatWasStoppedHasNotPassed() {
        var report = Sample.parse(
                "<testsuite><testcase name='a' result='interrupted'/><testcase name='b' status='TIMEOUT'/></testsuite>");

        assertThat(report.tests()).hasSize(2).allMatch(test -> test.failure() != null);
    }
}
