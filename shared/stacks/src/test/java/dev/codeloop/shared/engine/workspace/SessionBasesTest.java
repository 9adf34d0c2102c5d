package dev.codeloop.shared.engine.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.git.TreeSnapshot;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.engine.change.ChangeSet;
import dev.codeloop.shared.engine.stack.Stacks;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionBasesTest {
    private TestProject project;
    private Environment environment;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = TestProject.at(folder.resolve("project")).write("a.txt", "one\n");
        environment = Environment.of(
                Map.of("CODELOOP_STATE_DIR", folder.resolve("state").toString()));
    }

    private TreeSnapshot tree() {
        return TreeSnapshot.take(project.root(), Stacks.TREE_RULES);
    }

    private void begin(String session) {
        new SessionBases(new Project(project.root()), environment).start(session, tree());
    }

    private ChangeSet changes() {
        return ChangeSet.between(
                project.root(),
                Workspace.open(new Project(project.root()), environment)
                        .base(null)
                        .orElseThrow(),
                tree(),
                List.of());
    }

    private List<String> changed() {
        return changes().files().stream()
                .map(file -> Texts.label(file.kind()) + " " + file.path())
                .toList();
    }

    @Test
    void theBaseOutlastsCommitsBranchesAndAResume() {
        project.commit().write("draft.txt", "mine\n");
        begin("one");
        project.write("draft.txt", "theirs\n").git("checkout", "-qb", "work");
        project.commit().git("checkout", "-q", "main");
        project.git("checkout", "-q", "work");
        project.git("commit", "-q", "--amend", "-m", "again");
        begin("one");
        assertThat(changed()).containsExactly("modified draft.txt");
        assertThat(changes().files().get(0).unifiedDiff())
                .isEqualTo("--- a/draft.txt\n+++ b/draft.txt\n@@ -1 +1 @@\n-mine\n+theirs\n");
    }

    @Test
    void whatAMergeOrACheckoutBringsIsNotTheAgents() {
        project.commit().git("checkout", "-qb", "upstream");
        project.write("b.txt", "two\n").commit().git("checkout", "-q", "main");
        project.git("reflog", "expire", "--expire=all", "--all");
        begin("one");
        project.write("c.txt", "three\n").commit().git("merge", "-q", "upstream");
        assertThat(changed()).containsExactly("added c.txt");
        project.git("checkout", "-q", "upstream");
        assertThat(changed()).isEmpty();
    }

    @Test
    void aSessionNeedsNoRepositoryAndARenameIsOneChange() {
        project.write("long.txt", "a\nb\nc\nd\ne\nf\n");
        begin("one");
        project.delete("long.txt").write("moved/long.md", "a\nb\nc\nd\ne\ng\n").delete("a.txt");
        assertThat(changed()).containsExactly("deleted a.txt", "renamed moved/long.md");
    }
}
