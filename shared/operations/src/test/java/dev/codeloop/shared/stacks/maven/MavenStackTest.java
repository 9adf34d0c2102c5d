package dev.codeloop.shared.stacks.maven;

import static dev.codeloop.shared.operations.Loop.assertOutcome;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.stacks.jvm.JvmFixtures;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@NeedsToolchain
class MavenStackTest {
    private static final String SUREFIRE = "<version>3.6.1</version>";

    private TestProject project;
    private Loop loop;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        Tools.require("mvn");
        var pom = Files.readString(Path.of("../../examples/cart/pom.xml"));
        project = JvmFixtures.withCart(TestProject.at(folder.resolve("mein Café")), "", true)
                .write("pom.xml", pom);
        loop = Loop.on(project).with("LC_ALL", "C.UTF-8");
    }

    private void configureSurefire(String settings) {
        project.replace("pom.xml", SUREFIRE, SUREFIRE + "<configuration>" + settings + "</configuration>");
    }

    private static List<String> steps(VerifyResult result) {
        return result.steps().stream()
                .map(step -> step.id() + " " + step.status())
                .toList();
    }

    @Test
    void passesThenPointsAtEachKindOfFailure() {
        project.commit();
        var clean = loop.verify();
        assertOutcome(clean, RunStatus.PASS, 3, 0, 1);
        assertThat(steps(clean)).containsExactly("maven:build PASS", "maven:test PASS");
        assertThat(loop.gate().passed()).isTrue();

        JvmFixtures.breakThreeWays(project);
        assertOutcome(loop.verify(), RunStatus.FAIL, 0, 3, 1);
        assertThat(loop.places())
                .containsExactlyInAnyOrder(
                        JvmFixtures.CART + ":8", JvmFixtures.CART + ":11", JvmFixtures.CART_TEST + ":5");
        var assertion = loop.issues().get(2);
        assertThat(List.of(assertion.evidence().expected(), assertion.evidence().actual()))
                .containsExactly("6", "5");
        assertThat(assertion.evidence().suspects()).startsWith(JvmFixtures.CART);
        assertThat(project.run("sh", "-c", "LC_ALL=C.UTF-8 " + assertion.rerun() + " -B || true"))
                .contains("Tests run: 1, Failures: 1");
    }

    @Test
    void aCompileErrorFailsTheBuildAndAnOldReportIsNotRead() {
        project.write("target/surefire-reports/TEST-Old.xml", "<testsuite><testcase name='old'/></testsuite>")
                .replace(JvmFixtures.CART, "price * count", "price * cuont");
        var result = loop.verify();
        assertOutcome(result, RunStatus.FAIL, 0, 0, 0);
        assertThat(steps(result)).containsExactly("maven:build FAIL", "maven:test SKIPPED");
        assertThat(loop.places()).containsExactly(JvmFixtures.CART + ":5");
        assertThat(loop.issues().get(0).description()).isEqualTo("cannot find symbol: variable cuont");
        assertThat(loop.gate().failingGates()).contains("build_passes");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClassThatKillsItsJvmFailsThoughEveryReportIsGreen(boolean failuresIgnored) {
        configureSurefire(
                "<runOrder>alphabetical</runOrder><testFailureIgnore>" + failuresIgnored + "</testFailureIgnore>");
        project.write(
                "src/test/java/shop/ExitTest.java",
                JvmFixtures.testClass("ExitTest", true, "@Test void leaves() { System.exit(0); }"));
        var result = loop.verify();
        assertThat(result.status()).isEqualTo(RunStatus.FAIL);
        assertThat(result.summary()).contains("JVM ended before its tests did");
    }

    @Test
    void anIgnoredFailureFailsAndARetriedPassIsFlaky() {
        configureSurefire(
                "<testFailureIgnore>true</testFailureIgnore><rerunFailingTestsCount>1</rerunFailingTestsCount>");
        project.replace(JvmFixtures.CART, "price * count", "price + count")
                .write(
                        "src/test/java/shop/LuckTest.java",
                        JvmFixtures.testClass(
                                "LuckTest",
                                true,
                                "static int tries;\n@Test void second() { assertEquals(2, ++tries); }"));
        var result = loop.verify();
        assertOutcome(result, RunStatus.FAIL, 3, 1, 1);
        assertThat(result.tests().flaky()).isEqualTo(1);
    }

    @Test
    void skippedTestsProveNothing() {
        project.write(".mvn/maven.config", "-DskipTests");
        var result = loop.verify();
        assertOutcome(result, RunStatus.INCONCLUSIVE, 0, 0, 0);
        assertThat(result.summary()).contains("set to skip the tests");
    }

    @Test
    void modulesAreOneBuildWithPathsFromItsRoot() {
        var pom = project.read("pom.xml");
        project.delete(JvmFixtures.CART)
                .delete(JvmFixtures.CART_TEST)
                .write(
                        "pom.xml",
                        "<project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging><modules><module>one</module><module>two</module></modules></project>");
        for (var module : List.of("one", "two")) {
            JvmFixtures.withCart(project, module + "/", true)
                    .write(module + "/pom.xml", pom.replace(">cart<", ">" + module + "<"));
        }
        project.replace("two/" + JvmFixtures.CART_TEST, "share(6, 2)", "share(6, 0)");
        assertThat(Project.around(project.root().resolve("two/src"), Stacks.LAYOUT)
                        .root())
                .isEqualTo(project.root());
        assertOutcome(loop.verify(), RunStatus.FAIL, 5, 1, 2);
        assertThat(loop.places()).containsExactly("two/" + JvmFixtures.CART + ":8");
        assertThat(loop.issues().get(0).rerun()).contains("shop.CartTest#shares", " -pl two -am ");
        assertOutcome(loop.verifyFiltered("CartTest#totals"), RunStatus.PASS, 2, 0, 0);
    }

    @Test
    void aBrokenPomIsShownAtItsLine() {
        project.replace("pom.xml", "</properties>", "</propertys>");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertThat(loop.places()).containsExactly("pom.xml:12");
    }

    @Test
    void aJdkThatIsTooOldIsNoFaultOfTheCode() {
        project.replace("pom.xml", ">17<", ">99<");
        assertThat(loop.verify().status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(loop.issues().get(0).category()).isEqualTo(Category.MISSING_TOOLCHAIN);
    }

    @Test
    void aDependencyThatCannotBeHadIsInconclusive() {
        project.write(".mvn/maven.config", "--offline").replace("pom.xml", "5.14.5", "0.0.404");
        var result = loop.verify();
        assertThat(result.status()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.suggestion()).contains("dependency:resolve");
    }

    @Test
    void aLinterInTheLifecycleIsAStepOfItsOwn() {
        project.replace("pom.xml", "<plugins>", """
                <plugins><plugin><groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
                <configuration><java><trimTrailingWhitespace/></java></configuration>
                <executions><execution><goals><goal>check</goal></goals></execution></executions></plugin>
                """).replace(JvmFixtures.CART, "package shop;", "package shop;  ");
        var result = loop.verify();
        assertOutcome(result, RunStatus.FAIL, 3, 0, 1);
        assertThat(steps(result)).containsExactly("maven:build PASS", "maven:lint FAIL", "maven:test PASS");
        assertThat(loop.gate().failingGates()).containsExactly("lint_clean");
    }

    @Test
    void theWrapperIsPreferredAndAMissingMavenIsNamed() {
        assertThat(loop.with("PATH", project.root().toString()).verify().suggestion())
                .startsWith("Install Maven");
        project.script("mvnw", "exec mvn \"$@\"");
        assertThat(loop.inspect().steps())
                .singleElement()
                .satisfies(step -> assertThat(step.command()).startsWith("./mvnw "));
    }

    @Test
    void aProjectWithAGradleBuildAsWellIsVerifiedOnce() {
        assertThat(Loop.on(project.write("build.gradle", "")).inspect().stacks())
                .containsExactly("maven");
    }

    @Test
    void aMavenThatIsTooOldIsNoFaultOfTheCode() {
        project.script(
                "mvnw", "echo '[ERROR] Detected Maven Version: 3.8.7 is not in the allowed range [3.9,).'; exit 1");
        assertThat(loop.verify().suggestion()).startsWith("Install the Maven that the build asks for");
    }

    @Test
    void aLibraryForANewerJdkIsNoFaultOfTheCode() {
        project.script("mvnw", "echo '[ERROR]     class file has wrong version 65.0, should be 61.0'; exit 1");
        assertThat(loop.verify().suggestion()).startsWith("Install the JDK that the build asks for");
    }

    @Test
    void aFilterInTheEnvironmentDoesNotNarrowTheRun() {
        project.script("mvnw", "mkdir -p target; case $* in *test) echo $MAVEN_ARGS $MAVEN_OPTS > target/given; esac");
        loop.with("MAVEN_ARGS", "-ntp -pl one -Dtest=CartTest#totals")
                .with("MAVEN_OPTS", "-Dsurefire.excludes=Tax* -Dtest.zone=UTC")
                .verify();
        assertThat(project.read("target/given").strip()).isEqualTo("-ntp -Dtest.zone=UTC");
    }
}
