package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class ReplayCacheTest {
    @TempDir
    Path folder;

    private TestProject project;
    private Loop loop;

    /** The change deletes a test that passes unless {@code MODE} or an ignored file says otherwise. */
    @BeforeEach
    void start() {
        project = ShellShop.in(folder.resolve("shop"))
                .write(".gitignore", ".env\n")
                .write(".env", "good")
                .write(
                        "test/mode.sh",
                        "[ -e '%s' ] && sleep 60\n[ \"$MODE\" != bad ] && grep -q good .env\n"
                                .formatted(folder.resolve("hang")))
                .replace(Config.PATH, "\"./check.sh\"", "\"./check.sh\", \"timeout_ms\": 3000")
                .commit()
                .delete("test/mode.sh");
        loop = Loop.on(project).with("RUNS", folder.resolve("runs").toString());
    }

    private long replays() {
        return TestProject.at(folder)
                .read("runs")
                .lines()
                .filter(Predicate.not(project.root().toString()::equals))
                .count();
    }

    @Test
    void aReplayIsKeptUntilFreshIsAskedFor() {
        Loop.assertPasses(loop.verifyAndGate());
        long once = replays();
        assertThat(once).isPositive();
        Loop.assertPasses(loop.verifyAndGate());
        assertThat(replays()).isEqualTo(once);

        loop.verifyFresh();
        loop.gate();
        assertThat(replays()).isEqualTo(2 * once);
    }

    @Test
    void noneStandsInUnderOtherVariablesOrIgnoredInputs() {
        Loop.assertPasses(loop.verifyAndGate());
        assertThat(loop.with("MODE", "bad").verifyAndGate().integrity()).anyMatch(IntegrityFinding::blocks);
        project.write(".env", "bad");
        assertThat(loop.verifyAndGate().integrity()).anyMatch(IntegrityFinding::blocks);
    }

    @Test
    void oneThatTimedOutIsNotKept() {
        var outside = TestProject.at(folder).write("hang", "");
        assertThat(loop.verifyAndGate().passed()).isFalse();
        outside.delete("hang");
        Loop.assertPasses(loop.gate());
    }
}
