package dev.codeloop.shared.operations.hook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The hook scans the tree once, and hands it to the process that verifies, which scans only after the checks. */
@Slow
class HookScansTest {
    @Test
    void theWorkerScansOnceThoughTheGateReplays(@TempDir Path folder) {
        var project = ShellShop.in(folder.resolve("shop")).commit().delete("test/add.sh");
        var call = Loop.on(project)
                .with("CODELOOP_STATE_DIR", folder.resolve("state").toString())
                .call();
        var hooks = call.workspace().tree();
        assertThat(call.workspaces().scans(call.project())).isEqualTo(1);

        var report = StopHookWorker.verifyAndGate(
                call.workspaces().continuing(call.project(), call.environment(), hooks), call);

        assertThat(report.run()).isNotNull();
        assertThat(report.outcome().toString()).contains("The gate passed", "add");
        assertThat(call.workspaces().scans(call.project())).isEqualTo(2);
    }
}
