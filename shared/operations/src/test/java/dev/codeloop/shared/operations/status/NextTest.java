package dev.codeloop.shared.operations.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Preset;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.call.NoArguments;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NextTest {
    @TempDir
    Path directory;

    private static void assertStanding(Loop loop, NextResult.Action action, String... owed) {
        int runs = loop.call().store().ids().size();
        var next = new Next().run(new NoArguments(), loop.call());
        var status = new Status().run(new NoArguments(), loop.call());
        assertThat(next.action()).as(next.toString()).isEqualTo(action);
        assertThat(status.owed()).extracting(StatusResult.Owed::evidence).containsExactly(owed);
        assertThat(status.next()).isEqualTo(next.instruction());
        assertThat(loop.call().store().ids()).hasSize(runs);
    }

    @Test
    void eachStepLeadsToTheNextAndOnlyAPassedGateEndsThem() {
        var project = RepairableProject.in(directory, "");
        var loop = Loop.on(project.files().commit());
        assertStanding(loop, NextResult.Action.VERIFY, "verify", "gate_check");
        loop.verify();
        assertStanding(loop, NextResult.Action.REPAIR, "verify", "gate_check");
        loop.gate();
        assertStanding(loop, NextResult.Action.REPAIR, "required_tests_pass", "zero_critical_issues");
        project.repair();
        assertStanding(loop, NextResult.Action.VERIFY, "verify", "gate_check");
        loop.verify();
        loop.gate(Preset.LENIENT);
        assertStanding(loop, NextResult.Action.GATE_CHECK, "gate_check");
        loop.gate();
        assertStanding(loop, NextResult.Action.DONE);
        project.files().write("total.txt", "4");
        assertStanding(loop, NextResult.Action.VERIFY, "verify", "gate_check");
    }

    @Test
    void aMissingToolchainIsForAPerson() {
        var loop = Loop.on(
                        TestProject.at(directory).write("go.mod", "module a\n").write("a.go", "package a\n"))
                .with("PATH", "");
        loop.verify();
        loop.gate();
        assertThat(new Next().run(new NoArguments(), loop.call()).action()).isEqualTo(NextResult.Action.ASK_PERSON);
    }
}
