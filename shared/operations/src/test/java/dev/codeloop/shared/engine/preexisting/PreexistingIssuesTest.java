package dev.codeloop.shared.engine.preexisting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.verify.RunEvent;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.gatecheck.GateCheck;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreexistingIssuesTest {
    private static final String OLD = "int a;\nbad one;\nint b;\nint c;\nint d;\nmeh;\n";

    private final List<RunEvent> replays = new ArrayList<>();
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, Scripted.PASSES)
                .write("a.c", OLD)
                .script("lint.sh", """
                grep -Hn meh *.c | sed 's/: *meh.*/: warning: vague/'
                ! grep -Hn bad *.c | sed 's/: *bad.*/: error: bad word/' | grep .""")
                .config(
                        "{\"runners\": {\"lint\": {\"command\": \"./lint.sh\"}, \"test\": {\"command\": \"./check.sh\"}}, \"coverage\": {\"exclude\": [\"*.c\"]}}")
                .commit();
        loop = Loop.on(project);
    }

    private GateResult gate(Preset preset) {
        return GateCheck.forPerson()
                .run(new GateCheck.Request(null, null, preset), loop.call().observedBy(replays::add));
    }

    private List<String> labels() {
        return loop.issues().stream()
                .map(issue -> issue.file() + ":" + issue.line() + (issue.preexisting() ? " old" : ""))
                .toList();
    }

    @Test
    void oldLintPassesThroughAMoveAndARenameAtTheCostOfOneReplay() {
        project.delete("a.c").write("b.c", "int z;\n" + OLD);
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(labels()).containsExactly("b.c:3", "b.c:7");
        assertThat(gate(Preset.STRICT).passed()).isTrue();
        assertThat(labels()).containsExactly("b.c:3 old", "b.c:7 old");

        project.write("b.c", project.read("b.c") + "meh;\n");
        assertThat(loop.verify().suggestion()).startsWith("Run gate-check");
        assertThat(gate(Preset.STANDARD).passed()).isTrue();
        assertThat(gate(Preset.STRICT).next()).startsWith("Fix the finding at b.c:8");
        assertThat(replays).hasSize(1);
    }

    @Test
    void mendingOneErrorDoesNotPayForAnother() {
        loop.verify();
        project.write("a.c", OLD.replace("bad one", "int one") + "bad two;\n");
        loop.verify();
        assertThat(labels()).containsExactly("a.c:7", "a.c:6 old");
        assertThat(gate(Preset.STANDARD).failingGates()).containsExactly("lint_clean");
        assertThat(replays).isEmpty();
    }

    @Test
    void aCleanRunCostsNoReplay() {
        project.write("a.c", "int a;\n");
        loop.verify();
        assertThat(gate(Preset.STRICT).passed()).isTrue();
        assertThat(replays).isEmpty();
    }

    @Test
    void aLinterThatFailsWithoutAFindingIsNeverExcused() {
        project.script("lint.sh", "exit 1").commit().write("notes.txt", "x");
        loop.verify();
        assertThat(gate(Preset.STANDARD).failingGates()).containsExactly("lint_clean");
    }

    @Test
    void aTestThatTheBaseFailedIsLabelledAndStillFails() {
        project.write("a.c", "")
                .script("check.sh", "echo 1..2; echo not ok 1 - old; [ -f new.txt ] && printf 'not '; echo ok 2 - new")
                .commit();
        loop.verify();
        project.write("new.txt", "x");
        assertThat(loop.verify().issues()).flatExtracting(Issue::affectedTests).containsExactly("old", "new");
        assertThat(loop.issues())
                .filteredOn(issue -> issue.affectedTests().contains("new"))
                .noneMatch(Issue::preexisting);
        project.delete("new.txt").write("other.txt", "x");
        assertThat(loop.verify().issues()).extracting(Issue::preexisting).containsExactly(true);
        assertThat(gate(Preset.STANDARD).failingGates()).contains("required_tests_pass");
    }
}
