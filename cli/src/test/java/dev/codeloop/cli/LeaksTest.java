package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Detached;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run leaves on the disk, and what it says when there is no place for it. */
class LeaksTest {
    @TempDir
    Path folder;

    @Test
    void noStoredFileHoldsASecret() throws IOException {
        var project = Scripted.project(folder, "echo 1..1; echo ok 1 - works", "\"parse_output\": \"tap\"")
                .write("test/db.test.js", "test('opens pg://u:hunter1@db', () => { assert.ok(open()); });\n")
                .commit()
                .write("test/db.test.js", "test.skip('opens pg://u:hunter2@db', () => {});\n")
                .script("check.sh", """
                        echo 1..2
                        echo 'not ok 1 - opens pg://u:hunter3@db'
                        echo 'ok 2 - opens pg://u:hunter4@db'
                        printf '# {"p":"%s"}\\n' "$(printf %s "$DB_PASSWORD" | sed 's/"/\\\\"/')"
                        echo 'pg://u:hunter5@db' > "$CODELOOP_OUTPUT_DIR/notes.txt"
                        echo '{"files": ["notes.txt"]}' > "$CODELOOP_OUTPUT_DIR/fragment.json"
                        exit 1""");

        var run = Terminal.run(project, false, Map.of("DB_PASSWORD", "a\"hunter6"), "verify", "--gate", "--json");

        var stored = "artifacts/runs/" + run.json().path("run_id").asString();
        assertThat(run.out()).doesNotContain("hunter");
        assertThat(project.read(stored + "/logs/custom-test.log")).contains("{\"p\":\"[redacted]\"}");
        assertThat(project.read(stored + "/files/custom-test/notes.txt")).isEqualTo("pg://u:[redacted]@db\n");
        assertThat(project.read(stored + "/tests.jsonl")).contains("[redacted]@db (1)", "[redacted]@db (2)");
        for (var own : List.of("artifacts/runs", ".codeloop/state")) {
            try (var files = Files.walk(project.root().resolve(own))) {
                assertThat(files.filter(Files::isRegularFile))
                        .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain("hunter"));
            }
        }
    }

    /** In a process of its own, since a JVM has one temporary folder. */
    private String command(TestProject project, Path temporary, String line) {
        var words = new ArrayList<>(List.of("sh", "-c", "\"$@\" " + line + " || true", "-"));
        words.addAll(Detached.words(Main.class));
        words.add(words.indexOf("-cp"), "-Djava.io.tmpdir=" + temporary);
        return project.run(words.toArray(String[]::new));
    }

    @Test
    void anyCommandClearsTheScratchFolderOfAKilledOne() {
        var temporary = TestProject.at(folder.resolve("tmp"));
        var project = Scripted.project(
                folder.resolve("project"), "until [ -s pid ]; do sleep 0.05; done; kill -9 \"$(cat pid)\"; sleep 300");
        command(project, temporary.root(), "verify & echo $! > pid; wait");
        assertThat(temporary.root()).isNotEmptyDirectory();

        command(project, temporary.root(), "runs list");

        assertThat(temporary.root()).isEmptyDirectory();
    }

    @Test
    void aTemporaryFolderThatCannotBeWrittenIsNamed() {
        var missing = folder.resolve("missing");
        assertThat(command(Scripted.project(folder.resolve("project"), Scripted.PASSES), missing, "verify"))
                .contains("in the temporary folder " + missing, "java.io.tmpdir");
    }

    @Test
    void aStepThatFailsWhileTheTemporaryFolderTakesNoWriteIsNotBlamed() {
        var project = Scripted.project(folder, "rm -r \"$(dirname \"$CODELOOP_OUTPUT_DIR\")\"; exit 1");

        var run = Terminal.run(project, "verify");

        assertThat(run.err()).contains("could not write the files of custom:test in the temporary folder");
        assertThat(run.exit()).isEqualTo(2);
    }
}
