package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.codeloop.sdk.Failure;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Fragment;
import dev.codeloop.sdk.Location;
import dev.codeloop.sdk.Severity;
import dev.codeloop.sdk.TestCase;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.engine.report.ReportSource;
import dev.codeloop.shared.engine.stack.ReportFormats;
import dev.codeloop.shared.evidence.run.TestCounts;
import dev.codeloop.shared.operations.report.WrittenReport;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ReportCommandTest {
    private static final String HOSTILE = "=cmd|'/c calc'!A1;@x <script>alert(1)</script> ]]> \"q\", \uFFFF";

    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        var fragment = new Fragment()
                .add(TestCase.passed("cart", "adds"))
                .add(TestCase.skipped("cart", "waits"))
                .add(TestCase.failed(
                        "cart",
                        HOSTILE,
                        Failure.of("Wrong", "-1 is not 2\nsee [here](http://x)", "")
                                .at(Location.of("my src/café #1.js", 2))))
                .add(Finding.of(Severity.WARNING, "no place"));
        project = Scripted.project(folder, "cat fragment.json", "\"parse_output\": \"fragment\"")
                .write("fragment.json", fragment.toJson())
                .write("my src/café #1.js", "a\nb\n")
                .commit();
        Terminal.run(project, "verify", "--gate");
    }

    private String report(String format) {
        var written = Terminal.run(project, "report", "--format", format);
        assertThat(written.exit()).as(written.err()).isZero();
        return written.out();
    }

    private TestCounts countsIn(String junit) throws Exception {
        javax.xml.validation.SchemaFactory.newDefaultInstance()
                .newSchema(Tools.installed("junit-schema/jenkins-junit.xsd").toFile())
                .newValidator()
                .validate(new javax.xml.transform.stream.StreamSource(new java.io.StringReader(junit)));
        return TestCounts.of(ReportFormats.parse(
                        new ReportSource(project.write("out.xml", junit).root().resolve("out.xml"), "out.xml"))
                .tests());
    }

    @Test
    @NeedsToolchain
    void junitIsValidAndNeverGreenerThanTheRunOrItsGate() throws Exception {
        assertThat(countsIn(report("junit"))).as("the gate is a case too").isEqualTo(new TestCounts(1, 2, 1, 0));
        project.write("fragment.json", "{}");
        assertThat(Terminal.run(project, "verify").exit()).isEqualTo(3);
        assertThat(countsIn(report("junit"))).isEqualTo(new TestCounts(0, 1, 0, 0));
    }

    @Test
    void sarifIsValidAndPlacesEachResult() throws IOException {
        var sarif = Json.mapper().readTree(report("sarif"));
        try (var schema = getClass().getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
            var validator = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                    .getSchema(Json.mapper().readTree(schema));
            assertThat(validator.validate(sarif)).isEmpty();
            assertThat(validator.validate(Json.mapper().readTree("{}"))).isNotEmpty();
        }
        assertThat(sarif.at("/runs/0/results")).singleElement().satisfies(result -> {
            assertThat(result.findValuesAsString("uri")).containsExactly("my%20src/caf%C3%A9%20%231.js");
            assertThat(result.findValue("startLine").asInt()).isEqualTo(2);
        });
        assertThat(sarif.at("/runs/0/invocations/0/toolExecutionNotifications/0/message/text")
                        .asString())
                .contains("no place");
    }

    @Test
    @NeedsToolchain
    void noCellOfTheCsvStartsAFormula() {
        project.write("out.csv", report("csv"));
        var cells = Json.mapper()
                .readTree(
                        project.run(
                                "python3",
                                "-c",
                                "import csv, json; print(json.dumps(list(csv.reader(open('out.csv', encoding='utf-8-sig', newline='')))))"));
        assertThat(cells)
                .allMatch(row -> row.size() == 9)
                .flatExtracting(row -> row.valueStream().map(JsonNode::asString).toList())
                .contains("kind", "'" + HOSTILE.replace(";@", ";'@"), "my src/café #1.js")
                .noneMatch(cell -> cell.matches("(?s)[=+@-].*"));
    }

    @Test
    void theHtmlIsOneFileInWhichANameStaysText() {
        var answer = Terminal.run(project, "report", "--format", "html", "--out", "out/run.html", "--json")
                .json();
        SchemasTest.assertValid("report", Schemas.ofOutput(WrittenReport.class), answer);
        assertThat(project.read(answer.path("file").asString()))
                .contains("Gate failed", "&lt;script&gt;alert(1)")
                .doesNotContain("<script>alert", "src=\"/", "href=\"/", "<link");
    }

    @Test
    void markdownIsTheDefaultAndWithNoFileNamedTheEvidenceStaysFresh() {
        assertThat(Terminal.run(project, "report", "--json").json().path("text").asString())
                .isEqualTo(report("markdown"))
                .contains("required_tests_pass");
        assertThat(Terminal.run(project, "gate-check", "--json")
                        .json()
                        .path("passing_gates")
                        .toString())
                .contains("evidence_fresh");
    }
}
