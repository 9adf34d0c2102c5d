package dev.codeloop.shared.engine.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.text.TextFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file that cannot be read never takes a check out of the plan. Size stands in for permissions, which root ignores. */
class UnreadableFilesTest extends StackFixture {

    private void tooLargeToRead(String path) throws IOException {
        try (var file = new RandomAccessFile(
                project.write(path, "").root().resolve(path).toFile(), "rw")) {
            file.setLength(TextFiles.WHOLE_FILE_LIMIT + 1L);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "go.mod, tool/go.mod",
        "go.mod, go.work",
        "package.json, pnpm-workspace.yaml",
        "setup.py, pyproject.toml",
        "setup.py, setup.cfg",
        "phpunit.xml, composer.json",
        "README, pubspec.yaml",
        "README, CMakeLists.txt",
        "README, Makefile"
    })
    void aBuildFileIsAnError(String beside, String path) throws IOException {
        standIn("go", "true");
        project.write(beside, beside.equals("go.mod") ? "module shop\n" : "{}");
        tooLargeToRead(path);

        assertThatThrownBy(loop::inspect).isInstanceOf(Problem.class).hasMessageContaining("could not read");
    }

    @ParameterizedTest
    @CsvSource({"package.json, a.test.js, node:test", "setup.py, tests.py, python:test"})
    void aFileThatMayHoldTestsGetsAStep(String buildFile, String path, String step) throws IOException {
        project.write(buildFile, "{}");
        tooLargeToRead(path);

        assertThat(Json.compact(loop.inspect())).contains('"' + step + '"');
    }

    @Test
    void aPomThatOnlyMavenCanReadRunsToVerify() {
        standIn("mvn", "true");
        project.write("pom.xml", "<project><name>Sm&oslash;r</name></project>");

        assertThat(Json.compact(loop.inspect())).contains("-Dmaven.javadoc.skip verify");
    }
}
