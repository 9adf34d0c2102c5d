package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Redactor;
import dev.codeloop.shared.engine.scratch.ReplayLog;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.scratch.TreeOverlay;
import dev.codeloop.shared.evidence.run.StoredRun;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The run keeps what the replays showed, so that the verdict can be worked out again without running anything. */
@Slow
class StoredReplaysTest {
    @TempDir
    Path folder;

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start() {
        project = ShellShop.in(folder);
        loop = Loop.on(project);
    }

    private StoredRun latestRun() {
        return loop.call().store().find(null, any -> true);
    }

    @Test
    void theStoredReplaysGiveTheSameFindings() {
        ShellShop.cheat(project.commit());
        var gate = loop.verifyAndGate();
        var run = latestRun();
        var log = ReplayLog.storedIn(run);
        var workspace = loop.call().workspace();
        var changes = workspace.changes(workspace.branchBase().orElseThrow(), List.of());
        var facts = RunFactsReader.read(loop.call().store(), run, changes.base().base(), true);

        var again = IntegrityAudit.judge(
                changes,
                facts,
                (purpose, tree, scope) -> log.find(purpose, tree, scope).orElseThrow());

        assertThat(again.findings()).anyMatch(IntegrityFinding::blocks).isEqualTo(gate.integrity());
        var first = log.replays().get(0);
        assertThat(first.files()).containsExactly(Map.entry("test/multiply.sh", TreeOverlay.Difference.BASE));
        assertThat(log.find(first.purpose(), TreeOverlay.ofBase(changes), first.scope()))
                .isEmpty();
    }

    @Test
    void checkingTheGateAgainStoresNothingTwice() {
        ShellShop.cheat(project.commit());
        loop.verifyAndGate();
        loop.gate();

        assertThat(latestRun().directory().paths())
                .contains("replays/001.json", "gates/002.json")
                .doesNotContain("replays/002.json");
    }

    @Test
    void aChangeThatNeedsNoReplayStoresNone() {
        ShellShop.edit(project.commit());
        Loop.assertPasses(loop.verifyAndGate());

        assertThat(latestRun().directory().paths()).noneMatch(path -> path.startsWith("replays/"));
    }

    @Test
    void secretsAreRedacted() {
        project.script("check.sh", """
                        if [ -e test/multiply.sh ]; then printf 'not ok 1 - uses %s\\n  ---\\n  message: got %s\\n  ...\\n' "$API_TOKEN" "$API_TOKEN"
                        else echo 'ok 1 - add'; fi
                        echo 1..1""").commit().delete("test/multiply.sh");

        var gate = loop.with("API_TOKEN", "hunter2-hunter2").verifyAndGate();

        assertThat(gate.passed()).isFalse();
        assertThat(project.read(latestRun().directory().shown("replays/001.json")))
                .contains("got " + Redactor.MASK)
                .doesNotContain("hunter2");
    }

    @Test
    void aLargeReplayKeepsItsFailuresAndAnswersNothing() {
        project.script("check.sh", """
                        count=0
                        while [ $count -lt 5000 ]; do count=$((count + 1)); echo "ok $count - one of many, $count"; done
                        if [ -e test/multiply.sh ]; then count=5001; echo 'not ok 5001 - multiply'; fi
                        echo 1..$count""").commit().delete("test/multiply.sh");

        assertThat(loop.verifyAndGate().integrity()).anyMatch(IntegrityFinding::blocks);

        var stored = ReplayLog.storedIn(latestRun()).replays().get(0);
        assertThat(stored.incomplete()).isTrue();
        assertThat(stored.outcome().tests())
                .hasSizeBetween(1000, 4000)
                .first()
                .extracting(ReplayOutcome.TestResult::name)
                .isEqualTo("multiply");
        var workspace = loop.call().workspace();
        var tree = TreeOverlay.ofBase(workspace.changes(workspace.branchBase().orElseThrow(), List.of()));
        assertThat(stored.tree()).isEqualTo(tree.hash());
        assertThat(stored.answers(stored.purpose(), tree, stored.scope())).isFalse();
    }
}
