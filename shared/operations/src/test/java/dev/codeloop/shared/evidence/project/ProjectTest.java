package dev.codeloop.shared.evidence.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.codeloop.shared.base.problem.ExitCode;
import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.TestProject;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"runers\": {}}|:1:2: unknown key 'runers'|did you mean 'runners'",
                "{\"runners\": {\"test\": {\"timeout_ms\": \"5s\"}}}|:1:37: 'runners.test.timeout_ms' must be a whole number|write",
                "{\"runners\": {\"test\": {\"timeout_ms\": 0}}}|from 1 to|write",
                "{\"runners\": {\"test\": {\"command\": \" \"}}}|:1:34: the command is empty|enabled",
                "{\"runners\": {\"test\": {\"parse_output\": \"tapp\"}}}|:1:39: unknown format|did you mean 'tap'",
                "{\"project_type\": \"pyton\"}|:1:18: unknown project type|did you mean 'python'",
                "{\"gate_check\": {\"preset\": \"strickt\"}}|cannot be|did you mean 'strict'",
                "{\"outputs\": [], \"outputs\": []}|given twice|keep one",
                "{\"runners\": |not valid JSON|missing comma",
                "[]|must be an object|write"
            })
    void aMistakeInTheConfigurationIsShownWithItsPlaceAndLeavesNoRun(String json, String message, String hint) {
        var project = TestProject.at(folder).config(json);
        var problem = catchThrowableOfType(Problem.class, Loop.on(project)::verify);
        assertThat(problem.message()).startsWith(Config.PATH + ":1:").contains(message);
        assertThat(problem.hint()).contains(hint);
        assertThat(problem.exit()).isEqualTo(ExitCode.BAD_INPUT);
        assertThat(project.has("artifacts")).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void theConfigurationReadsAsEditorsSaveIt(String charset, boolean mark) {
        var text = (mark ? "\uFEFF" : "") + "{\r\n// a comment\r\n\"outputs\": [\"café\",],\r\n}";
        var project = TestProject.at(folder).write(Config.PATH, text.getBytes(Charset.forName(charset)));
        assertThat(Project.at(project.root()).config().outputs()).containsExactly("café");
    }

    @Test
    void theRootIsTheConfigurationsElseTheBuildFilesElseGits() {
        var project = TestProject.at(folder).write("app/src/deep/a.txt", "");
        Supplier<Path> root = () -> Project.around(project.root().resolve("app/src/deep"), Stacks.LAYOUT)
                .root();
        project.commit();
        assertThat(root.get()).isEqualTo(project.root());
        project.write("app/pom.xml", "<project/>");
        assertThat(root.get()).isEqualTo(project.root().resolve("app"));
        project.config("{}");
        assertThat(root.get()).isEqualTo(project.root());
    }
}
