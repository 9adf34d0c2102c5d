package dev.codeloop.shared.evidence.export;

import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.evidence.verdict.GateResult;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * A run as JUnit XML, with a suite for each step. A step, run or gate that did not pass is added as a failed case, so
 * that the report cannot pass when they did not.
 */
public final class JUnitReport {
    private static final Pattern NOT_IN_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JUnitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static String of(StoredRun run) {
        return of(run.id(), suites(run));
    }

    /** @param suites the tests by suite name, in the order to write */
    public static String of(String name, Map<String, List<TestCase>> suites) {
        var text = new java.io.StringWriter();
        try {
            new JUnitReport(javax.xml.stream.XMLOutputFactory.newDefaultFactory()
                            .createXMLStreamWriter(text))
                    .document(name, suites);
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static Map<String, List<TestCase>> suites(StoredRun run) {
        var suites = new LinkedHashMap<String, List<TestCase>>();
        run.tests()
                .forEach(recorded -> suites.computeIfAbsent(recorded.step().text(), step -> new ArrayList<>())
                        .add(recorded.test()));
        BiConsumer<String, TestCase> add = (suite, test) ->
                suites.computeIfAbsent(suite, name -> new ArrayList<>()).add(test);
        for (var step : run.steps()) {
            if (step.status() == StepStatus.SKIPPED)
                add.accept(
                        step.id().text(),
                        TestCase.skipped(step.id().text(), step.id().text()));
            else if (step.status() != StepStatus.PASS && step.tests().failed() == 0)
                add.accept(step.id().text(), failed(step.id().text(), Texts.label(step.status()), step.reason()));
        }
        var manifest = run.manifest();
        if (manifest.status() != RunStatus.PASS
                && suites.values().stream().flatMap(List::stream).allMatch(test -> test.failure() == null))
            add.accept("codeloop", failed("verify", Texts.label(manifest.status()), manifest.summary()));
        GateResult.latestOf(run)
                .filter(gate -> !gate.passed())
                .ifPresent(gate -> add.accept(
                        "codeloop",
                        failed(
                                "gate-check",
                                "fail",
                                "not met: " + String.join(", ", gate.failingGates()) + ". " + gate.next())));
        return suites;
    }

    private static TestCase failed(String name, String type, String message) {
        return TestCase.failed("", name, Failure.of(type, message, ""));
    }

    private void document(String name, Map<String, List<TestCase>> suites) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("testsuites", 0, name);
        totals(suites.values().stream().flatMap(List::stream).toList());
        for (var suite : suites.entrySet()) {
            start("testsuite", 1, suite.getKey());
            totals(suite.getValue());
            xml.writeAttribute(
                    "skipped", Integer.toString(TestCounts.of(suite.getValue()).skipped()));
            for (var test : suite.getValue()) testCase(test, suite.getKey());
            end(1);
        }
        end(0);
    }

    private void totals(List<TestCase> tests) throws XMLStreamException {
        xml.writeAttribute("tests", Integer.toString(tests.size()));
        xml.writeAttribute("failures", Integer.toString(TestCounts.of(tests).failed()));
        xml.writeAttribute("errors", "0");
        xml.writeAttribute(
                "time", seconds(tests.stream().mapToLong(TestCase::durationMs).sum()));
    }

    private void testCase(TestCase test, String step) throws XMLStreamException {
        start("testcase", 2, test.name());
        xml.writeAttribute("classname", clean(test.suite().isEmpty() ? step : test.suite()));
        xml.writeAttribute("time", seconds(test.durationMs()));
        var failure = test.failure();
        if (failure != null) {
            xml.writeStartElement("failure");
            if (failure.type() != null) xml.writeAttribute("type", clean(failure.type()));
            xml.writeAttribute("message", clean(Texts.firstLine(failure.message())));
            xml.writeCharacters(clean((failure.trace().contains(failure.message())
                            ? failure.trace()
                            : failure.message() + "\n" + failure.trace())
                    .strip()));
            xml.writeEndElement();
        } else if (test.status() == TestStatus.SKIPPED) {
            xml.writeEmptyElement("skipped");
        }
        xml.writeEndElement();
    }

    private void start(String element, int depth, String name) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
        xml.writeAttribute("name", clean(name));
    }

    private void end(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }

    private static String clean(String text) {
        return NOT_IN_XML.matcher(text).replaceAll("\uFFFD");
    }
}
