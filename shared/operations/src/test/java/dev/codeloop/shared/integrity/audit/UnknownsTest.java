package dev.codeloop.shared.integrity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.text.TextFiles;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunFile;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What could not be read is never taken for a change that did nothing. */
@Slow
class UnknownsTest {
    private static final String PADDING = "#".repeat(TextFiles.WHOLE_FILE_LIMIT) + "\n";

    @TempDir
    Path folder;

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start() {
        project = ShellShop.in(folder.resolve("shop"));
        loop = Loop.on(project);
    }

    @Test
    void aTestFileTooLargeToReadLeavesIntegrityUnmeasured() {
        project.write("test/large_test.py", PADDING).commit().write("test/large_test.py", "");
        var gate = loop.verifyAndGate();
        assertThat(gate.passed()).isFalse();
        assertThat(Loop.evidence(gate, "test_integrity"))
                .startsWith("unmeasured")
                .contains("test/large_test.py", "16 MiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kill -9 $$", "trap '' TERM; kill -STOP $$"})
    void aReplayThatBreaksOffHalfWayDoesNotPass(String fault) {
        project.replace(Config.PATH, "\"./check.sh\"", "\"./check.sh\", \"timeout_ms\": 2000")
                .commit();
        project.replace("shop.sh", "echo $(($1 * $2))", fault).delete("test/multiply.sh");
        var gate = loop.verifyAndGate();
        assertThat(gate.passed()).isFalse();
        assertThat(gate.integrity()).extracting(IntegrityFinding::rule).contains(IntegrityFinding.REPLAY_FAILED);
    }

    @Test
    void codeTooLargeToReadIsForReviewAndIsNotCovered() {
        project.write("large.py", "x = 1\n").commit().write("large.py", "x = 2\n" + PADDING);
        assertThat(Audited.findings(loop)).containsExactly("review file_not_read");
        project.replace(Config.PATH, "\"runners\"", "\"gate_check\": {\"min_changed_line_coverage\": 50}, \"runners\"");
        assertThat(Loop.evidence(loop.verifyAndGate(), "changed_line_coverage"))
                .startsWith("unmeasured")
                .contains("large.py");
    }

    @Test
    void oneWrongKeyInTheBasesConfigurationVoidsNoOther() {
        var sound = project.read(Config.PATH);
        project.replace(
                        Config.PATH,
                        "\"runners\"",
                        "\"colour\": 1, \"gate_check\": {\"preset\": \"strict\", \"typo\": 1}, \"runners\"")
                .commit()
                .config(sound);
        assertThat(loop.verifyAndGate().preset()).isEqualTo(Preset.STRICT);
    }

    @Test
    void aBaseWhoseConfigurationIsNotJsonCanBeMendedUnderReview() {
        var sound = project.read(Config.PATH);
        project.config("{\"gate_check\": ").commit().config(sound);
        var gate = loop.verifyAndGate();
        Loop.assertPasses(gate);
        assertThat(gate.integrity())
                .singleElement()
                .extracting(IntegrityFinding::message)
                .asString()
                .contains("what it asked for is unknown");
    }

    @Test
    void aFailedRunThatIsDamagedIsNamed() {
        project.commit().write("test/new.sh", "false\n");
        var failed = loop.verify();
        project.write(failed.artifactDir() + "/" + RunFile.TESTS.path(), "").delete("test/new.sh");
        assertThat(Audited.findings(loop)).containsExactly("review failure_vanished");
    }
}
