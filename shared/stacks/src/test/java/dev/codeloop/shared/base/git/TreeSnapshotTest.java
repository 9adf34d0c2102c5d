package dev.codeloop.shared.base.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TreeSnapshotTest {
    @TempDir
    Path folder;

    private TestProject project;

    @BeforeEach
    void start() {
        project = TestProject.at(folder.resolve("main"))
                .write("src/a.txt", "one")
                .write(".gitignore", "*.log\nconftest.py\n");
    }

    private static TreeSnapshot snapshot(Path root) {
        return TreeSnapshot.take(root, Stacks.TREE_RULES);
    }

    private String hash() {
        return snapshot(project.root()).hash();
    }

    @Test
    void theSameFilesHashAlikeOutsideGitBeforeACommitAndAfterIt() {
        var outside = hash();
        project.git("init", "-q", "-b", "main");
        assertThat(hash()).isEqualTo(outside);
        project.commit();
        assertThat(hash()).isEqualTo(outside);
    }

    @Test
    void anEditThatKeepsSizeAndTimeChangesTheHash() throws IOException {
        project.commit().write("src/a.txt", "two");
        var file = project.root().resolve("src/a.txt");
        var time = Files.getLastModifiedTime(file);
        var dirty = hash();
        project.write("src/a.txt", "six");
        Files.setLastModifiedTime(file, time);
        assertThat(hash()).isNotEqualTo(dirty);
    }

    @Test
    void outputsAreMatchedByWildcardAndByWhatLiesBeside() {
        var outputs = new TreeRules(
                        List.of(TreeRules.Output.anywhere("*.{tmp,bak}"), TreeRules.Output.beside("*.lock", "*.txt")),
                        List.of(),
                        List.of())
                .outputMatcher();
        assertThat(Stream.of("a.tmp", "a.tmpl", "a.lock", "src/a.lock", "src/lock")
                        .filter(path -> outputs.test(project.root().resolve(path))))
                .containsExactly("a.tmp", "src/a.lock");
    }

    @Test
    void ignoredFilesAndDeclaredOutputsDoNotCountButAnIgnoredHarnessDoes() {
        project.write("pom.xml", "<project/>").write("kept.log", "x").commit().git("add", "-f", "kept.log");
        project.write("debug.log", "x")
                .write("target/a.class", "x")
                .write("src/target/b.txt", "x")
                .write("src/conftest.py", "x")
                .write("artifacts/runs/run_1700000000000_abcdef/x", "x");
        assertThat(snapshot(project.root()).files())
                .containsOnlyKeys(
                        ".gitignore", "kept.log", "pom.xml", "src/a.txt", "src/conftest.py", "src/target/b.txt");
    }

    @Test
    void aLinkedWorktreeAndAShallowCloneHashAsTheOriginal() {
        project.commit().write("src/a.txt", "two").commit();
        project.git("worktree", "add", "-q", "-b", "side", "../linked");
        project.git("clone", "-q", "--depth", "1", project.root().toUri().toString(), "../shallow");
        for (var copy : List.of("linked", "shallow")) {
            var root = project.root().resolveSibling(copy);
            assertThat(snapshot(root).hash()).isEqualTo(hash());
            assertThat(snapshot(root).tracked()).contains("src/a.txt");
            assertThat(Base.choose(root, Environment.system(), null)
                            .orElseThrow()
                            .commit())
                    .isEqualTo(project.git("rev-parse", "HEAD"));
        }
    }

    @Test
    void aSubmoduleCountsByItsOwnRules() {
        var library = TestProject.at(folder.resolve("library"))
                .write("lib.txt", "1")
                .write(".gitignore", "*.tmp")
                .commit();
        project.commit().git("submodule", "add", "-q", library.root().toString(), "vendor/lib");
        var before = hash();
        project.write("vendor/lib/x.tmp", "x");
        assertThat(hash()).isEqualTo(before);
        project.write("vendor/lib/lib.txt", "2");
        assertThat(hash()).isNotEqualTo(before);
    }

    @Test
    void aSubfolderSeesOnlyItselfUnderTheRulesFromAbove() {
        project.commit().write("src/debug.log", "x").write("other.txt", "x");
        assertThat(snapshot(project.root().resolve("src")).files()).containsOnlyKeys("a.txt");
    }

    @Test
    void nothingIsWrittenIntoTheRepository() {
        project.commit().write("src/a.txt", "two").write("new.txt", "x");
        var listing = "find .git -exec ls -ld {} + | sort; find .git -type f -exec cksum {} + | sort";
        var before = project.run("sh", "-c", listing);
        hash();
        assertThat(Base.choose(project.root(), Environment.system(), null)).isPresent();
        assertThat(project.run("sh", "-c", listing)).isEqualTo(before);
    }

    @Test
    void theBaseIsWhereTheBranchLeftTheDefaultOne() {
        var fork = project.commit().git("rev-parse", "HEAD");
        project.git("checkout", "-q", "-b", "work");
        project.write("src/a.txt", "two").commit();
        assertThat(Base.choose(project.root(), Environment.system(), null))
                .contains(new Base(fork, "the merge base with main"));
        assertThatThrownBy(() -> Base.choose(project.root(), Environment.system(), "nowhere"))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("nowhere");
    }
}
