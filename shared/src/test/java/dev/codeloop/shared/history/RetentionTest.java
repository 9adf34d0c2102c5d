package dev.codeloop.shared.history;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.artifact.Manifest;
import dev.codeloop.shared.artifact.RunStatus;
import dev.codeloop.shared.artifact.RunStore;
import dev.codeloop.shared.artifact.Selection;
import dev.codeloop.shared.artifact.StoredRun;
import dev.codeloop.shared.project.Project;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
    private static StoredRun run(Project project) {
        try (var run = new RunStore(project).begin(Manifest.VERIFY, Selection.WHOLE)) {
            return run.finish(RunStatus.FAIL, "failed");
        }
    }

    private static List<String> hookRuns(Project project, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> {
                    var run = run(project);
                    Retention.afterHookRun(project, run);
                    return run.id();
                })
                .toList();
    }

    @Test
    void theHooksOlderRunsGoAndThoseThatWereAskedForStay(@TempDir Path folder) {
        var project = new Project(TestProject.at(folder).root());
        var asked = run(project).id();

        var ofHook = hookRuns(project, 32);

        assertThat(new RunStore(project).ids()).hasSize(31).contains(asked).containsAll(ofHook.subList(2, 32));
    }

    @Test
    void configuredLimitsApplyAfterTheHooksRunToo(@TempDir Path folder) {
        var project = new Project(TestProject.at(folder)
                .config("{\"retention\": {\"keep_runs\": 2}}")
                .root());
        run(project);

        var ofHook = hookRuns(project, 3);

        assertThat(new RunStore(project).ids()).containsExactly(ofHook.get(2), ofHook.get(1));
    }
}
