package dev.codeloop.shared.operations.imports;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportTest {
    private static final String GREEN = "<testsuite><testcase name='a'/></testsuite>";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder)
                .write("src/cart.c", "int a;\nint b;\n")
                .write("out/a.xml", GREEN)
                .write("out/deep/b [1].xml", GREEN);
        loop = Loop.on(project);
    }

    private VerifyResult importing(String... files) {
        return new Import().run(new Import.Request(List.of(files), project.root()), loop.call());
    }

    @Test
    void aRunOfImportsIsLabelledAndPassesTheGateOnlyWhereAllowed() {
        var result = importing("out/**/*.xml", "out/deep/b [1].xml");
        assertOutcome(result, RunStatus.PASS, 2, 0, 0);
        assertThat(result.imported()).isTrue();
        assertThat(result.summary()).endsWith("(imported)");
        assertThat(loop.gate().next()).contains("allow_imported");

        project.config("{\"gate_check\": {\"allow_imported\": true}}");
        importing("out/a.xml");
        assertThat(loop.gate().passed()).isTrue();
    }

    @Test
    void aChangeCannotAllowItsOwnImport() {
        project.commit().config("{\"gate_check\": {\"allow_imported\": true}}");
        importing("out/a.xml");
        assertThat(loop.gate().passed()).isFalse();
    }

    @Test
    void pathsFromAnotherMachineLeadToTheProjectsFiles() {
        project.write("lint.txt", "/home/runner/work/shop/src/cart.c:2:5: error: unused");
        assertThat(importing("out/a.xml", "lint.txt").status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).containsExactly("src/cart.c:2");
    }

    @Test
    void oneBadFileStoresNothing() {
        project.write("out/cut.xml", "<testsuite>\n<testcase");
        assertThatThrownBy(() -> importing("out/*.xml")).hasMessageStartingWith("out/cut.xml:2");
        assertThatThrownBy(() -> importing("none/*.xml")).hasMessageContaining("no file matches");
        assertThat(project.has("artifacts")).isFalse();
    }
}
