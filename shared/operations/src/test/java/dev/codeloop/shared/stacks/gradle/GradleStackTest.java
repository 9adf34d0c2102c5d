package dev.codeloop.shared.stacks.gradle;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.StepStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.shared.stacks.jvm.JvmFixtures;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@NeedsToolchain
class GradleStackTest {
    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) {
        Tools.require("gradle");
        Tools.need(Files.exists(Path.of("/usr/share/java/junit4.jar")), "Debian's junit4 is missing");
        project = JvmFixtures.withCart(TestProject.at(folder.resolve("mein Café")), "", false)
                .write("build.gradle", """
                allprojects {
                    apply plugin: 'java'
                    dependencies { testImplementation files('/usr/share/java/junit4.jar', '/usr/share/java/hamcrest.jar') }
                }
                """);
        loop = Loop.on(project).with("LC_ALL", "C.UTF-8");
    }

    @Test
    void aSecondRunExecutesTheTestsAgainAndFailuresAreLocated() {
        assertOutcome(loop.verify(), RunStatus.PASS, 3, 0, 1);
        assertOutcome(loop.verify(), RunStatus.PASS, 3, 0, 1);
        assertThat(loop.gate().passed()).isTrue();

        JvmFixtures.breakThreeWays(project);
        project.write(
                "build.gradle",
                project.read("build.gradle") + "test { ignoreFailures = true; reports.junitXml.enabled = false }");
        assertOutcome(loop.verify(), RunStatus.FAIL, 0, 3, 1);
        assertThat(loop.places())
                .containsExactlyInAnyOrder(
                        JvmFixtures.CART + ":8", JvmFixtures.CART + ":11", JvmFixtures.CART_TEST + ":5");
        assertThat(project.run(
                        "sh", "-c", "LC_ALL=C.UTF-8 " + loop.issues().get(2).rerun() + " --no-daemon"))
                .contains("1 test completed, 1 failed");
    }

    @Test
    void aCompileErrorInASubprojectFailsTheBuild() {
        JvmFixtures.withCart(project, "lib/", false)
                .write("settings.gradle", "include 'lib'")
                .replace("lib/" + JvmFixtures.CART, "price * count", "price * cuont");
        var result = loop.verify();
        assertOutcome(result, RunStatus.FAIL, 3, 0, 1);
        assertThat(result.steps()).extracting(StepSummary::status).containsExactly(StepStatus.FAIL, StepStatus.SKIPPED);
        assertThat(loop.places()).containsExactly("lib/" + JvmFixtures.CART + ":5");
    }

    @Test
    void anExitHalfWayIsNoPass() {
        project.write(
                "src/test/java/shop/ExitTest.java",
                JvmFixtures.testClass("ExitTest", false, "@Test public void leaves() { System.exit(0); }"));
        var result = loop.verify();
        assertThat(result.status()).isNotEqualTo(RunStatus.PASS);
        assertThat(result.summary()).contains("ended before its tests did");
    }

    @Test
    void aDisabledTestTaskProvesNothing() {
        project.write("build.gradle", project.read("build.gradle") + "test.enabled = false");
        assertOutcome(loop.verify(), RunStatus.INCONCLUSIVE, 0, 0, 0);
    }

    @Test
    void aFaultInTheBuildScriptIsShownAtItsLine() {
        project.replace("build.gradle", "apply plugin", "aply plugin");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).containsExactly("build.gradle:2");
    }

    @Test
    void aConfiguredCallStillGetsTheReportAndTheFilter() {
        project.script("gradlew", "exec gradle \"$@\"")
                .config(
                        "{\"runners\": {\"build\": {\"enabled\": false}, \"test\": {\"command\": \"./gradlew --no-daemon test\"}}}");
        assertOutcome(loop.verifyFiltered("*.totals"), RunStatus.PASS, 1, 0, 0);
    }
}
