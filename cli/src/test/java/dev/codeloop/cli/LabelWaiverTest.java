package dev.codeloop.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.cli.GitHubMock.Reply;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test starts from a pull request that silences a linter, which the strict preset does not pass. */
@Slow
class LabelWaiverTest extends OnGitHub {
    private TestProject project;
    private String base;

    @BeforeEach
    void silenceALinter() {
        project = Scripted.project(
                        folder.resolve("project"),
                        "echo 1..1; if [ -f broken ]; then echo not ok 1; exit 1; fi; echo ok 1")
                .write("cart.py", "import os\n")
                .write("tax.py", "import os\n")
                .commit();
        base = JobFixture.head(project);
        push(project.write("cart.py", "import os  # noqa\n"));
    }

    private void push(TestProject changed) {
        job.pushedTo(changed.commit()).run(changed, "github", "check", "--base", base, "--preset", "strict");
    }

    private void hideAnother() {
        push(project.write("tax.py", "import os  # type: ignore\n"));
    }

    private int publish() {
        return job.run(project, "github").exit();
    }

    private GateResult stored() {
        return GateResult.latestOf(new RunStore(new Project(project.root())).find(null, any -> true))
                .orElseThrow();
    }

    @Test
    void itCoversWhatWasThereAndNotWhatALaterPushHides() {
        assertThat(publish()).isEqualTo(1);
        assertThat(job.comment()).contains("**To review:** suppression added", "with the label `codeloop-waive`");

        github.event("labeled", JobFixture.LABEL, "maintainer");
        push(project.write("README.md", "An innocent push."));
        assertThat(publish()).isZero();
        assertThat(job.comment())
                .contains("gate passed, score 100 (1 waived)", "labelled codeloop-waive by maintainer");

        hideAnother();
        for (int run = 0; run < 2; run++) assertThat(publish()).isEqualTo(1);
        assertThat(job.comment()).contains("**Waived:**", "**To review:**", "remove it and apply it again");

        github.event("unlabeled", JobFixture.LABEL, "maintainer");
        github.event("labeled", JobFixture.LABEL, "maintainer");
        assertThat(publish()).isZero();

        github.event("unlabeled", JobFixture.LABEL, "maintainer");
        assertThat(publish()).isEqualTo(1);
        assertThat(stored().passed()).isFalse();
    }

    @Test
    void itGivesTheVerdictThatTheGateItselfWould() {
        job.labelledBy("maintainer", project);
        assertThat(publish()).isZero();
        var byLabel = stored();
        var finding = byLabel.integrity().get(0);
        var byHand = Terminal.run(
                project,
                "gate-check",
                "--base",
                base,
                "--preset",
                "strict",
                "--waive",
                finding.id(),
                "--reason",
                requireNonNull(finding.waiver()),
                "--json");
        assertThat(Json.mapper().readValue(byHand.out(), GateResult.class)).isEqualTo(byLabel);
    }

    @Test
    void itExcusesNoFailingTest() {
        push(project.write("broken", ""));
        job.labelledBy("maintainer", project);
        assertThat(publish()).isEqualTo(1);
        assertThat(stored().waived()).isEqualTo(1);
        assertThat(stored().failingGates()).contains("required_tests_pass").doesNotContain("test_integrity");
    }

    @Test
    void onAForkItHoldsForTheLabelledCommitAlone() {
        github.readOnly = true;
        job.labelledBy("maintainer", project);
        assertThat(publish()).isZero();

        var labelled = JobFixture.head(project);
        hideAnother();
        assertThat(publish()).isEqualTo(1);
        // The old job, run again by a workflow that checks out the branch and not the commit.
        job.pullRequest(
                labelled,
                labelled,
                base,
                Map.of(
                        "action",
                        "labeled",
                        "label",
                        Map.of("name", JobFixture.LABEL),
                        "sender",
                        Map.of("login", "maintainer")));
        assertThat(publish()).isEqualTo(1);
    }

    @Test
    void onlyAPersonWithWriteAccessCanApplyIt() {
        publish();
        github.event("labeled", "another", "maintainer");
        assertThat(publish()).isEqualTo(1);
        for (var actor : List.of("triager", GitHubMock.BOT)) {
            job.labelledBy(actor, project);
            assertThat(publish()).isEqualTo(1);
            assertThat(job.comment()).contains("`" + actor + "` is not a person with write access");
        }
    }

    @Test
    void noOtherCommentAndNoLaterLineCanWidenIt() {
        publish();
        var showingTheFinding = job.comment();
        github.comments.clear();
        github.comment("visitor", showingTheFinding);
        github.comment(GitHubMock.BOT, showingTheFinding.replaceFirst("\n", "\nA test's name: "));
        github.event("labeled", JobFixture.LABEL, "maintainer");
        assertThat(publish()).isEqualTo(1);
    }

    @Test
    void anOutageWaivesNothingThenOrLater() {
        publish();
        github.event("labeled", JobFixture.LABEL, "maintainer");
        hideAnother();
        github.fail("GET /collaborators", 1, Reply.error(403, "Resource not accessible by integration"));
        assertThat(job.run(project, "github").out()).contains("Could not look for a waiver");
        assertThat(stored().waived()).isZero();

        assertThat(publish()).isEqualTo(1);
        assertThat(stored().waived()).isEqualTo(1);
    }

    @Test
    void itGoesWithThePullRequestIntoTheQueueAndTheDefaultBranch() {
        publish();
        github.event("labeled", JobFixture.LABEL, "maintainer");
        var head = JobFixture.head(project);
        var queue = "refs/heads/gh-readonly-queue/main/pr-7-" + base;
        job.event("merge_group", queue, head, Map.of("merge_group", Map.of("head_ref", queue)));
        assertThat(publish()).isZero();

        job.event("push", "refs/heads/main", head, Map.of());
        assertThat(publish()).isEqualTo(1);
        github.mergedAs = head;
        assertThat(publish()).isZero();
    }
}
