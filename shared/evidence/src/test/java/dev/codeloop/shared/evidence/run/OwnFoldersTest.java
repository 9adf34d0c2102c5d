package dev.codeloop.shared.evidence.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.git.OwnPaths;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnFoldersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            go.mod                   | .gitignore
            package.json             | .gitignore .prettierrc
            package.json biome.jsonc | .gitignore .prettierrc biome.json
            """)
    void keepsOutTheFormattersThatTheProjectMayRun(String files, String expected, @TempDir Path root)
            throws IOException {
        for (var file : files.split(" ")) Files.writeString(root.resolve(file), "{}");
        var project = new Project(root);

        for (var folder : List.of(OwnFolders.runs(project), OwnFolders.state(project)))
            assertThat(folder.toFile().list()).containsExactlyInAnyOrder(expected.split(" "));
    }

    private static final String RUN = "run_1700000000000_aaaaaa";
    private static final String OLDER_RUN = "artifacts/runs/run_1600000000000_aaaaaa";

    private static void writeEvidence(TestProject project) {
        for (var name : List.of(RUN, "jobs", "evals", "records")) {
            OwnFolders.inRuns(new Project(project.root()), name);
            project.write("artifacts/runs/" + name + "/a.json", "{}");
        }
    }

    private static String status(TestProject project) {
        return project.git("status", "--porcelain", "--untracked-files=all");
    }

    @ParameterizedTest
    @CsvSource({
        ".codeloop/state, true",
        ".codeloop/state/replays/a.json, true",
        ".codeloop/statement, false",
        "artifacts/runs, false",
        "artifacts/runs/.gitignore, true",
        "artifacts/runs/jobs/1/result.json, true",
        "artifacts/runs/run_1700000000000_aaaaaa/logs, true",
        "artifacts/runs/run_1_resnet/manifest.json, false",
        "artifacts/runs/first/.gitignore, false"
    })
    void aPathSaysWhoseItIs(String path, boolean own) {
        assertThat(OwnPaths.contains(path)).isEqualTo(own);
    }

    @Test
    void gitSeesTheProjectsOwnFilesAmongTheRunsAndNoneOfOurs(@TempDir Path folder) {
        var project = TestProject.at(folder).write("package.json", "{}").commit();
        writeEvidence(project);
        assertThat(status(project)).isEmpty();

        project.write("artifacts/runs/first/loss.csv", "1");
        assertThat(status(project)).isEqualTo("?? artifacts/runs/first/loss.csv");

        writeEvidence(project);
        assertThat(status(project)).isEqualTo("?? artifacts/runs/first/loss.csv");
        assertThat(project.has("artifacts/runs/.prettierrc")).isFalse();
        assertThat(project.has("artifacts/runs/" + RUN + "/.prettierrc")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"*.tmp\n", "*\n", ""})
    void aCommittedIgnoreFileIsLeftAsItIs(String rules, @TempDir Path folder) {
        var project = TestProject.at(folder).commit().write("artifacts/runs/.gitignore", rules);
        project.git("add", "--force", ".");
        project.commit().write(OLDER_RUN + "/manifest.json", "{}");

        writeEvidence(project);

        assertThat(project.read("artifacts/runs/.gitignore")).isEqualTo(rules);
        assertThat(status(project)).isEmpty();
        assertThat(new RunDirectory(project.root().resolve("artifacts/runs/" + RUN)).paths())
                .containsExactly("a.json");
    }

    @Test
    void anEarlierReleasesRuleToIgnoreEverythingIsNarrowed(@TempDir Path folder) {
        var project = TestProject.at(folder)
                .commit()
                .write("artifacts/runs/.gitignore", "*\n")
                .write(OLDER_RUN + "/manifest.json", "{}")
                .write("artifacts/runs/jobs/1/result.json", "{}")
                .write("artifacts/runs/first/loss.csv", "1");

        OwnFolders.runs(new Project(project.root()));

        assertThat(status(project)).isEqualTo("?? artifacts/runs/first/loss.csv");
    }

    @Test
    void theUsersOwnRuleToIgnoreEverythingStays(@TempDir Path folder) {
        var project = TestProject.at(folder)
                .commit()
                .write("artifacts/runs/.gitignore", "*\n")
                .write("artifacts/runs/first/loss.csv", "1");

        writeEvidence(project);
        writeEvidence(project);

        assertThat(status(project)).isEmpty();
    }
}
