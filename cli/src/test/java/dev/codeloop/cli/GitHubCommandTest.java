package dev.codeloop.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.base.text.Digests;
import dev.codeloop.shared.hosts.github.GitHubResult;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code github} says, and how it exits. */
@Slow
class GitHubCommandTest extends OnGitHub {
    private static final String FAILS = "echo 1..1; echo not ok 1 - adds up; exit 1";

    @Test
    @NeedsToolchain
    void aFailingChangeIsShownEverywhereWithLinksToItsLines() {
        var repository = TestProject.at(folder.resolve("repository"));
        var project = JobFixture.cart(repository.commit().root().resolve("web shop"));
        project.run("rm", "-rf", ".git");
        var base = JobFixture.head(repository.commit());
        project.replace("cart.js", "sum / 5", "sum / 4")
                .delete("test/total.test.js")
                .write("test/zero.test.js", JobFixture.test("nothing is free of tax", "tax(0), 0"));
        var head = JobFixture.head(repository.commit());
        job.pullRequest(head, head, base, Map.of());
        assertThat(job.run(project, "github", "check", "--base", base).exit()).isEqualTo(1);
        var runId = job.outputs().get("run-id");
        assertThat(project.read("artifacts/runs/" + runId + "/changes.json")).contains(base, "sum / 4");

        var result = job.run(project, "github", runId, "--json");

        assertThat(result.exit()).isEqualTo(1);
        SchemasTest.assertValid("github", Schemas.ofOutput(GitHubResult.class), result.json());
        assertThat(result.err()).contains("test removed::test/total.test.js:5: 'adds up' was removed");
        assertThat(result.err())
                .contains("::error file=web shop/test/tax.test.js,line=6,title=CodeLoop%3A assertion failure::");
        assertThat(job.outputs())
                .isEqualTo(Map.of(
                        "verdict",
                        "fail",
                        "run-id",
                        runId,
                        "score",
                        result.json().path("confidence_score").asString()));
        assertThat(job.comment())
                .endsWith(job.summary().strip())
                .contains(
                        "### What to fix",
                        "[`test/tax.test.js:6`](https://github.example/acme/shop/blob/" + head
                                + "/web%20shop/test/tax.test.js#L6)",
                        "| ❌ fail | `required_tests_pass` |",
                        "### Tests: 1 added, 1 removed",
                        "`nothing is free of tax`",
                        "Removed: `adds up` at [`test/total.test.js:5`](https://github.example/acme/shop/blob/" + base
                                + "/web%20shop/test/total.test.js#L5)")
                .doesNotContain("was not compared", "the base has it too");
        assertThat(github.checks).singleElement().satisfies(check -> {
            assertThat(check.path("head_sha").asString()).isEqualTo(head);
            assertThat(check.path("conclusion").asString()).isEqualTo("failure");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"read-only", "no token", "wrong token", "no server"})
    void itExitsByTheGateThoughItCannotPost(String trouble) {
        github.readOnly = true;
        if (trouble.endsWith("token")) job.variables.put("GITHUB_TOKEN", trouble.startsWith("no") ? "" : "expired");
        if (trouble.equals("no server")) github.close();
        for (var script : List.of(Scripted.PASSES, FAILS)) {
            var project = gated(script);
            var result = job.pushedTo(project).run(project, "github");
            assertThat(result.exit()).isEqualTo(script.equals(FAILS) ? 1 : 0);
            assertThat(result.out()).contains("::warning title=CodeLoop::Could not post the comment");
            assertThat(job.summary()).contains(script.equals(FAILS) ? "gate failed" : "gate passed");
        }
    }

    @Test
    void aPassOnFilesThatHaveChangedSinceIsNoPass() {
        var project = gated(Scripted.PASSES).write("later.txt", "edit");
        assertThat(job.pushedTo(project).run(project, "github").exit()).isEqualTo(1);
        assertThat(job.comment()).contains("| ❌ fail | `evidence_fresh` |");
    }

    @Test
    void aDamagedVerdictDoesNotGiveWayToAnOlderOne() {
        var project = gated(Scripted.PASSES);
        var runId = Terminal.run(project, "gate-check", "--json")
                .json()
                .path("run_id")
                .asString();
        project.write("artifacts/runs/" + runId + "/gates/002.json", "{}");
        var result = job.pushedTo(project).run(project, "github");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("gates/002.json");
    }

    @Test
    void aGateThatHadNoBaseToGoBySaysSo() {
        var project = gated(Scripted.PASSES);
        job.pushedTo(project).run(project, "github");
        assertThat(job.comment()).contains("> The change was not compared with the pull request's base");
    }

    @Test
    void thousandsOfLongFailuresFitEveryLimit() {
        var tests = IntStream.range(0, 1200)
                .mapToObj(number ->
                        "<testcase classname='c' name='%d%s' file='check.sh'><failure message='%s %s'/></testcase>"
                                .formatted(
                                        number,
                                        "名".repeat(150),
                                        Digests.sha256("" + number).replaceAll("\\d", "x"),
                                        "語".repeat(600)))
                .collect(joining());
        var project = Scripted.project(
                        folder.resolve("project"),
                        "mkdir -p out; cp many.txt out/report.xml; exit 1",
                        "\"result_file\": \"out/*.xml\"")
                .write("many.txt", "<testsuite>" + tests + "</testsuite>")
                .write(".gitignore", "out/")
                .commit();
        Terminal.run(project, "verify", "--gate");

        var result = job.pushedTo(project).run(project, "github");

        assertThat(result.out().lines().filter(line -> line.startsWith("::error")))
                .hasSize(10);
        assertThat(job.comment())
                .contains("more in the run's files", "### Gates")
                .endsWith("</sub>");
        assertThat(job.summary().length()).isGreaterThan(job.comment().length());
        assertThat(github.checks)
                .hasSize(10)
                .allSatisfy(check -> assertThat(check.at("/output/annotations")).hasSize(50));
    }

    @Test
    void aTestsWordsAreNoCommandToTheRunner() {
        var project = Scripted.project(
                        folder.resolve("project"),
                        "mkdir -p out; cp one.txt out/report.xml; exit 1",
                        "\"result_file\": \"out/*.xml\"")
                .write(
                        "one.txt",
                        "<testsuite><testcase name='##[add-mask]a'><failure message='100%0A&#10;::add-mask::b'>x\n  ::add-mask::c</failure></testcase></testsuite>")
                .write(".gitignore", "out/")
                .commit();
        job.pushedTo(project);
        var log = job.run(project, "github", "check", "--base=HEAD").out()
                + job.run(project, "github", "check", "--base=HEAD", "--json").out()
                + job.run(project, "github").out();
        assertThat(log).contains("add-mask]a", "100%250A");
        assertThat(log.lines().map(String::strip).filter(line -> !line.startsWith("::error ")))
                .noneMatch(line -> line.startsWith("::") || line.contains("##["));
    }

    @Test
    void outsideAJobAndOnAMisleadingEventItRefuses() {
        var project = gated(Scripted.PASSES);
        job.pushedTo(project);
        Map.of(
                        "GITHUB_REPOSITORY",
                        "acme/..",
                        "GITHUB_EVENT_NAME",
                        "pull_request_target",
                        "GITHUB_EVENT_PATH",
                        project.root().resolve("check.sh").toString())
                .forEach((name, value) -> {
                    var usual = job.variables.put(name, value);
                    var result = job.run(project, "github");
                    assertThat(result.exit()).isEqualTo(2);
                    assertThat(result.err()).containsAnyOf(name, value).contains("hint:");
                    job.variables.put(name, usual);
                });
        assertThat(github.requests).isEmpty();
    }
}
