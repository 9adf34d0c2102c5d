package dev.codeloop.shared.engine.stack;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.text.Texts;
import dev.codeloop.shared.evidence.diagnosis.Category;
import dev.codeloop.shared.evidence.diagnosis.Issue;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A model-written project whose path has a space and an accent, and the questions that every stack's test asks. */
public abstract class StackFixture {

    protected TestProject project;
    protected Loop loop;
    private TestProject standIns;

    @BeforeEach
    void createProject(@TempDir Path folder) {
        project = TestProject.at(folder.resolve("café shop"));
        standIns = TestProject.at(folder.resolve("stand-ins"));
        loop = Loop.on(project);
    }

    /** Puts a shell script on the PATH, in place of a tool that cannot be installed. */
    protected void standIn(String program, String body) {
        standIns.script(program, body);
        loop = loop.with(
                "PATH",
                standIns.root() + File.pathSeparator + Tools.environment().get("PATH"));
    }

    protected Issue assertIssue(Category category, String place) {
        var issues = loop.issues();
        var issue = issues.stream()
                .filter(found -> place.equals(found.file() + ":" + found.line()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no issue at " + place + " among " + issues));
        assertThat(issue.category()).as(issue.toString()).isEqualTo(category);
        return issue;
    }

    protected Issue assertCompares(String place, String expected, String actual) {
        var issue = assertIssue(Category.ASSERTION_FAILURE, place);
        assertThat(issue.evidence())
                .as(issue.toString())
                .extracting(Issue.Detail::expected, Issue.Detail::actual)
                .containsExactly(expected, actual);
        return issue;
    }

    protected void assertBreaksAt(String place) {
        assertThat(loop.verify().status()).isEqualTo(RunStatus.FAIL);
        assertIssue(Category.COMPILE_ERROR, place);
    }

    protected static void assertUnproved(VerifyResult result, String reason) {
        assertThat(result.status()).as(result.summary()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(result.summary()).contains(reason);
    }

    protected static void assertLacks(Loop loop, Category category, String fix) {
        var result = loop.verify();
        assertThat(result.status()).as(result.summary()).isEqualTo(RunStatus.INCONCLUSIVE);
        assertThat(loop.issues()).singleElement().satisfies(issue -> {
            assertThat(issue.category()).isEqualTo(category);
            assertThat(issue.repairTask()).contains(fix);
        });
    }

    protected void assertNeedsToolchain(String fix) {
        assertLacks(loop.with("PATH", project.root().toString()), Category.MISSING_TOOLCHAIN, fix);
    }

    /** What the issue's rerun command prints; it must fail. */
    protected String rerun(Issue issue) {
        return Texts.plain(project.run("sh", "-c", "! (" + issue.rerun() + ")"));
    }

    protected void configureTests(String command) {
        project.config(Json.compact(Map.of("runners", Map.of("test", Map.of("command", command)))));
    }
}
