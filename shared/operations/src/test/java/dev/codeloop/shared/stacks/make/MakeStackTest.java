package dev.codeloop.shared.stacks.make;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.StackFixture;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@NeedsToolchain
class MakeStackTest extends StackFixture {

    @BeforeEach
    void tools() {
        Tools.require("make", "cc", "sh");
    }

    private void recipe(String line) {
        project.write("Makefile", "deploy:\n\ttouch deployed\ntest:\n\t@" + line + "\n");
    }

    @Test
    void needsAReportOrTheSettingThatAcceptsTheExitCode() {
        recipe("echo 'PASS: all is well'");
        assertUnproved(loop.verify(), "no TAP");
        assertThat(loop.issues().get(0).repairTask()).contains("\"exit_code\"");
        project.config("{\"runners\": {\"test\": {\"parse_output\": \"exit_code\"}}}");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        recipe("false");
        Loop.assertOutcome(loop.with("MAKEFLAGS", "-i").verify(), RunStatus.FAIL, 0, 1, 0);
        assertThat(project.has("deployed")).isFalse();
    }

    @Test
    void readsTapAndFreshJUnitXml() {
        recipe("printf '1..2\\nok 1\\nnot ok 2\\n'");
        Loop.assertOutcome(loop.verify(), RunStatus.FAIL, 1, 1, 0);
        recipe("printf '1..2\\nok 1\\n'");
        assertUnproved(loop.verify(), "announces 2");
        recipe("echo '<testsuite><testcase name=\"a\"/></testsuite>' > out.xml");
        Loop.assertOutcome(loop.verify(), RunStatus.PASS, 1, 0, 0);
        recipe("true");
        assertUnproved(loop.verify(), "no JUnit XML");
    }

    @Test
    void placesErrorsAndNamesAMissingProgram() {
        project.write("cart.c", "int main(void) {\n  return four;\n}\n");
        recipe("cc cart.c");
        assertBreaksAt("cart.c:2");
        project.write("Makefile", "test:\n    true\n");
        assertBreaksAt("Makefile:2");
        recipe("absent-from-this-machine");
        assertLacks(loop, Category.MISSING_TOOLCHAIN, "program that the Makefile calls");
    }

    @Test
    void yieldsToAnyOtherStack() {
        recipe("true");
        project.write("web/package.json", "{}");
        assertThat(loop.inspect().stacks()).containsExactly("node");
    }

    @Test
    void configuresAndCountsAnAutomakeProject() {
        Tools.require("autoreconf", "automake");
        project = TestProject.at(project.root().resolveSibling("plain"));
        loop = Loop.on(project);
        project.write(
                        "configure.ac",
                        "AC_INIT([shop], [1])\nAM_INIT_AUTOMAKE([foreign])\nAC_CONFIG_FILES([Makefile unit/Makefile])\nAC_OUTPUT\n")
                .write("Makefile.am", "SUBDIRS = unit\n")
                .write("unit/Makefile.am", "TESTS = fine.sh wrong.sh later.sh known.sh\nXFAIL_TESTS = known.sh\n")
                .script("unit/fine.sh", "true")
                .script("unit/later.sh", "exit 77")
                .script("unit/known.sh", "false")
                .script("unit/wrong.sh", "echo 'wrong.sh:2: got 3, want 4'; exit 1");
        assertLacks(loop, Category.MISSING_DEPENDENCY, "autoreconf --install");
        Loop.assertOutcome(loop.with("VERBOSE", "1").verifyInstalling(), RunStatus.FAIL, 1, 1, 2);
        assertThat(rerun(assertCompares("unit/wrong.sh:2", "4", "3"))).contains("# TOTAL: 1");
        Loop.assertOutcome(loop.verifyFiltered("fine.sh"), RunStatus.PASS, 1, 0, 0);
    }
}
