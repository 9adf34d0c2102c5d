package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On GitHub Actions the runner reads all that any command prints. */
class WorkflowCommandsTest {
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(
                        folder, "echo '##[group]log' >&2; cat report.json; exit 1", "\"parse_output\": \"fragment\"")
                .write("report.json", """
                        {"tests": [{"name": "##[error]name", "status": "failed",
                                    "message": "::error::first ##[error]old\\n  ::add-mask::second"}]}""")
                .commit();
    }

    private Terminal onGitHub(String line) {
        return Terminal.run(project, false, Map.of("GITHUB_ACTIONS", "true"), line.split(" "));
    }

    @Test
    void noCommandPrintsAProjectsWordsAsAWorkflowCommand() {
        for (var line : List.of(
                "verify --gate",
                "verify --jsonl",
                "diagnose",
                "diagnose --json",
                "report",
                "report --format csv",
                "report --format junit",
                "report --format sarif",
                "report --format html",
                "runs show ##[error]name")) {
            var result = onGitHub(line);
            var log = result.out() + result.err();
            assertThat(log).as(line).contains("error").doesNotContain("##[");
            assertThat(log.lines())
                    .as(line)
                    .noneMatch(printed -> printed.strip().startsWith("::"));
        }
    }

    @Test
    void jsonAndXmlKeepTheirValues() throws Exception {
        onGitHub("verify");
        for (var line : List.of("diagnose --json", "report --format sarif")) {
            var elsewhere = Terminal.run(project, false, Map.of("GITHUB_ACTIONS", ""), line.split(" "));
            assertThat(elsewhere.out()).contains("##[error]");
            assertThat(onGitHub(line).json()).isEqualTo(elsewhere.json());
        }
        var junit = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(
                        onGitHub("report --format junit").out().getBytes(UTF_8)));
        assertThat(junit.getDocumentElement().getTextContent())
                .contains("::error::first ##[error]old\n  ::add-mask::second");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "text\r", "\t\u00A0\u3000 "})
    void aCommandIsBrokenUpAfterAnyBlankOrLineEnd(String before) throws IOException {
        var shown = new ByteArrayOutputStream();
        try (var inert = new InertOutput(shown)) {
            inert.write((before + "::error::a std::vector #[test]").getBytes(UTF_8));
        }
        assertThat(shown.toString(UTF_8)).isEqualTo(before + ": :error::a std::vector #[test]");
    }
}
