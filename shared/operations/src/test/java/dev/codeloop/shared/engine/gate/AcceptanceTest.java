package dev.codeloop.shared.engine.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.sdk.Fragment;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.verdict.Criterion;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.verdict.IntegrityFinding;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AcceptanceTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, """
                echo 1..3; echo ok 1 - adds tax; echo 'ok 2 - rounds # SKIP'; echo ok 3 - rounds up
                echo '{"metrics": [{"name": "kb", "value": 200}]}' > "$CODELOOP_OUTPUT_DIR/%s"
                """.formatted(Fragment.FILE_NAME)).write("docs/empty.md", "");
        loop = Loop.on(project);
    }

    private GateResult gate(String checklist) {
        return new GateCheck().run(new GateCheck.Request(null, null, null, null, checklist), loop.call());
    }

    @Test
    void onlyTheRunProvesAnItem() {
        project.write("done.md", """
                - [ ] Tax (test: `tax`; metric: `kb <= 200`; file: `*.sh`)
                - [x] Rounds (test: `rounds`)
                - [x] Tips (test: `tips`)
                - [x] Small (metric: `kb < 200`)
                - [x] Documented (file: docs/)
                - [x] Bought (flow: `adds tax`)
                - [x] Lovely
                """);
        loop.verify();
        var result = gate("done.md");
        assertThat(result.failingGates()).containsExactly("acceptance_criteria_met");
        assertThat(result.next()).contains("1 of 7 items proved; done.md:2");
        assertThat(result.acceptance())
                .extracting(Criterion::evidence)
                .containsExactly(
                        "the test 'rounds' was skipped, which proves nothing",
                        "no test of the run matches 'tips'",
                        "kb is 200, not < 200",
                        "docs/empty.md is empty",
                        "no flow of the run matches 'adds tax'",
                        "it is ticked but names no proof, so it is only a claim",
                        "test: tax, 1 passed; kb is 200; check.sh exists");
        assertThatThrownBy(() -> gate("gone.md")).hasMessage("there is no checklist 'gone.md'");
        assertThatThrownBy(() -> gate("docs/empty.md")).hasMessage("docs/empty.md:1: there is no checklist item");
    }

    @Test
    void theBasesChecklistHoldsAfterItIsDeleted() {
        var plain = project.read(Config.PATH);
        project.write("done.md", "- [ ] Tips (test: tips)\n")
                .replace(Config.PATH, "{\"runners\"", "{\"gate_check\": {\"acceptance\": \"done.md\"}, \"runners\"")
                .commit();
        project.delete("done.md").config(plain);
        loop.verify();
        assertThat(loop.gate().failingGates()).containsExactly("acceptance_criteria_met");
        assertThat(loop.gate().integrity()).extracting(IntegrityFinding::file).contains("done.md", Config.PATH);
    }
}
