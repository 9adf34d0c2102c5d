package dev.codeloop.shared.operations.gc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.run.Selection;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
    private static StoredRun run(Project project) {
        return run(project, Selection.WHOLE, RunStatus.FAIL);
    }

    private static StoredRun run(Project project, Selection selection, RunStatus status) {
        try (var run = new RunStore(project).begin(Manifest.VERIFY, selection)) {
            return run.finish(status, "ended");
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
    void aFailureSinceTheLastWholeRunStaysSinceItHoldsTheGate(@TempDir Path folder) {
        var project = new Project(TestProject.at(folder)
                .config("{\"retention\": {\"keep_runs\": 1}}")
                .root());
        var lintOnly = new Selection(true, null, null, false, null);
        var whole = run(project, Selection.WHOLE, RunStatus.PASS).id();
        var failed = run(project, lintOnly, RunStatus.FAIL).id();
        run(project, lintOnly, RunStatus.PASS);
        var newest = run(project, lintOnly, RunStatus.PASS).id();

        Retention.applyConfigured(project);

        assertThat(new RunStore(project).ids()).containsExactly(newest, failed, whole);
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
