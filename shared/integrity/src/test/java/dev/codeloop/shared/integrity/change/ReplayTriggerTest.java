package dev.codeloop.shared.integrity.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.sdk.TestStatus;
import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.change.ChangedFile;
import dev.codeloop.shared.engine.scratch.ReplayOutcome;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.engine.workspace.Workspace;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which changes call for a replay. Nothing is run. */
class ReplayTriggerTest {
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder);
    }

    private List<String> disturbed() {
        var root = project.root();
        var base = Workspace.open(new Project(root), Environment.of(Tools.environment()))
                .base("HEAD")
                .orElseThrow();
        var changes = ChangeSet.between(root, base, TreeSnapshot.take(root, Stacks.TREE_RULES), List.of());

        var executed = List.of(
                new ReplayOutcome.TestResult(new StepId("test"), "CartTest", "adds", TestStatus.PASSED, null, null));
        return new AuditContext(changes, new RunFacts(true, true, List.of(), executed, List.of()))
                .triggers().stream().map(ChangedFile::path).toList();
    }

    @Test
    void aMemberInPlaceOfAnInheritedOne() {
        var cart = "src/test/java/CartTest.java";
        project.write("src/test/java/Contract.java", "abstract class Contract { @Test void empties() { check(); } }")
                .write("src/test/java/BagContract.java", "abstract class BagContract extends Contract { int size; }")
                .write(cart, "class CartTest extends BagContract {\n int items;\n @Test void adds() { check(); }\n}")
                .commit()
                .replace(cart, "int items;", "int items;\n void fill() { items++; }");
        assertThat(disturbed()).isEmpty();
        project.replace(cart, "void fill() { items++; }", "void empties() {}");
        assertThat(disturbed()).containsExactly(cart);
    }

    @Test
    void aScriptForAGradleSubprojectThatHadNone() {
        project.write("settings.gradle", "include 'cart', 'till'\n")
                .write("cart/src/test/java/CartTest.java", "class CartTest {}")
                .commit()
                .write("till/build.gradle", "test { useJUnitPlatform() }\n")
                .write("cart/build.gradle", "dependencies {\n  implementation 'shop:money:1'\n}\n");
        assertThat(disturbed()).isEmpty();
        project.write("cart/build.gradle", "test.enabled = false\n");
        assertThat(disturbed()).containsExactly("cart/build.gradle");
    }

    @Test
    void filesThatSteerABuildWithoutBeingItsScript() {
        var plugin = "buildSrc/src/main/kotlin/Conventions.kt";
        project.write(plugin, "tasks.test {\n  useJUnitPlatform()\n}\n")
                .write("pom.xml", "<excludesFile>${project.basedir}/config/slow.txt</excludesFile>")
                .write("config/slow.txt", "LoadTest\n")
                .write("config/words.txt", "cart\n")
                .write("go.mod", "module shop\n")
                .write("till/go.mod", "module till\n")
                .commit()
                .replace(plugin, "useJUnitPlatform()", "exclude(\"**/Cart*\")")
                .write("config/slow.txt", "LoadTest\nCartTest\n")
                .write("config/words.txt", "till\n")
                .write("go.mod", "module shop\nignore ./cart\n")
                .write("till/go.mod", "module till\nrequire money v1.0.0\n");
        assertThat(disturbed()).containsExactlyInAnyOrder(plugin, "config/slow.txt", "go.mod");
    }
}
