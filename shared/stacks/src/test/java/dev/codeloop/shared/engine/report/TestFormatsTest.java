package dev.codeloop.shared.engine.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.evidence.report.Report;
import dev.codeloop.shared.evidence.run.TestCounts;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The counting rules, and what each format says of a failure or of a run that broke off. */
class TestFormatsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            junit      | 2 | 1 | 1 | 1 | Cart > totals                     | null
            trx        | 2 | 1 | 1 | 0 | Shop.Cart > Totals (2)            | null
            nunit      | 2 | 2 | 1 | 0 | Shop.Cart > Totals                | null
            xunit_net  | 1 | 2 | 1 | 0 | Shop.Cart > Totals                | Cart.cs:10
            ctrf       | 1 | 1 | 1 | 1 | totals                            | cart.js:10
            playwright | 1 | 1 | 1 | 1 | cart.spec.ts > cart > totals      | /shop/e2e/cart.spec.ts:10
            rspec_json | 1 | 2 | 1 | 0 | spec/cart_spec.rb > Cart totals   | spec/cart_spec.rb:10
            pytest     | 1 | 2 | 1 | 0 | test_cart.py > test_totals        | test_cart.py:10
            dart       | 1 | 1 | 1 | 1 | test/cart_test.dart > totals      | test/cart_test.dart:10
            """)
    void countsLeavesAndNamesTheFailure(
            String format, int passed, int failed, int skipped, int flaky, String name, String place) {
        var tests = Sample.of(format).report().tests();
        assertThat(TestCounts.of(tests)).isEqualTo(new TestCounts(passed, failed, skipped, flaky));
        assertThat(tests)
                .filteredOn(test ->
                        test.failure() != null && test.failure().message().contains("wrong total"))
                .extracting(test -> test.fullName() + " at " + test.location())
                .containsExactly(name + " at " + place);
    }

    private static List<Failure> failures(Report report) {
        return report.tests().stream()
                .map(TestCase::failure)
                .filter(Objects::nonNull)
                .toList();
    }

    @Test
    void keepsTheTypeAndThePlaceOfAFailure() {
        assertThat(failures(Sample.of("trx").report()).get(0)).satisfies(failure -> {
            assertThat(failure.type()).isEqualTo("System.InvalidOperationException");
            assertThat(failure.trace()).endsWith("Cart.cs:line 12");
        });
        assertThat(failures(Sample.of("playwright").report()).get(0).location())
                .hasToString("/shop/e2e/cart.spec.ts:12");
        assertThat(failures(Sample.of("rspec_json").report()))
                .extracting(Failure::type)
                .containsExactly("RuntimeError", "NameError");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <testsuite name="s" errors="1"/> | lists no test
            <TestRun><Results><UnitTestResult outcome="Passed"/></Results><ResultSummary outcome="Failed"/></TestRun> | although no test did
            <TestRun><ResultSummary outcome="Aborted"/></TestRun> | Aborted
            <TestRun><ResultSummary><RunInfo outcome="Error">The active test run was aborted.</RunInfo></ResultSummary></TestRun> | was aborted
            {"protocolVersion":"0.1.1","type":"start"} | ends before the run did
            {"results":{"summary":{"failed":1},"tests":[{"status":"passed"}]}} | lists none
            {"exitcode":2,"root":"/","summary":{},"tests":[{"outcome":"passed"}]} | exited with 2
            {"exitcode":0,"root":"/","summary":{"collected":2},"tests":[{"outcome":"passed"}]} | 2 tests were collected but 1 ran
            {"suites":[{"specs":[{"title":"a","tests":[{"expectedStatus":"passed","status":"skipped"}]}]}]} | a did not run
            {"version":"2.1.0","runs":[{"invocations":[{"executionSuccessful":false}],"results":[]}]} | did not complete
            """)
    void aRunThatBrokeOffIsAGap(String report, String reason) {
        assertThat(Sample.parse(report).gap()).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<testsuite><testcase name='outer'><testcase name='inner'><failure/></testcase></testcase></testsuite>",
                "<testcase name='alone'><error/></testcase>",
                "<TestRun><Results><UnitTestResult testName='a' outcome='Timeout'/></Results></TestRun>",
                "<test-results><test-suite><results><test-case executed='True' success='False'/></results></test-suite></test-results>",
                "<test-run><test-suite result='Skipped' label='Invalid'/></test-run>",
                "{\"results\":{\"tests\":[{\"status\":\"exploded\"}]}}",
                "{\"config\":{\"rootDir\":\"/\",\"forbidOnly\":false},\"suites\":[],\"errors\":[{\"message\":\"SyntaxError: no\"}]}",
                "..F{\"version\":\"3.13.0\",\"examples\":[],\"summary\":{\"errors_outside_of_examples_count\":1}}Coverage report generated"
            })
    void aFailureInAnOddPlaceCountsOnce(String report) {
        assertThat(TestCounts.of(Sample.parse(report).tests())).isEqualTo(new TestCounts(0, 1, 0, 0));
    }

    @Test
    void dartGivesTheCompilersPlaceAndTheExceptionThatFlutterPrinted() {
        var report = Sample.parse("""
                {"test":{"id":1,"name":"loading a_test.dart"},"type":"testStart"}
                {"testID":1,"error":"Failed to load \\"a_test.dart\\":\\nlib/a.dart:3:5: Error: Expected ';'","type":"error"}
                {"testID":1,"result":"error","type":"testDone"}
                {"test":{"id":2,"name":"draws"},"type":"testStart"}
                {"testID":2,"message":"The following TestFailure was thrown running a test:\\nno button\\n\\nWhen the exception was thrown","type":"print"}
                {"testID":2,"error":"Test failed. See exception logs above.","type":"error"}
                {"testID":2,"result":"error","type":"testDone"}
                """);
        assertThat(failures(report))
                .extracting(failure -> failure.type() + ": " + failure.message() + " at " + failure.location())
                .containsExactly("CompileError: Expected ';' at lib/a.dart:3", "TestFailure: no button at null");
    }
}
