package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.operations.badge.BadgeResult;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class BadgeTest extends OnGitHub {
    private static final String FAILS = "echo 1..1; echo not ok 1; exit 1";

    private JsonNode endpoint(TestProject project) {
        var result = Terminal.run(project, "badge", "--out", "../site/badge.json", "--json");
        assertThat(result.exit()).isZero();
        SchemasTest.assertValid("badge", Schemas.ofOutput(BadgeResult.class), result.json());
        return Json.mapper().readTree(project.read("../site/badge.json"));
    }

    private void assertShows(TestProject project, String message, String colour) throws Exception {
        assertThat(endpoint(project))
                .isEqualTo(Json.mapper()
                        .valueToTree(
                                Map.of("schemaVersion", 1, "label", "CodeLoop", "message", message, "color", colour)));
        Terminal.run(project, "badge", "--out", "../badge.svg");
        var svg = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("badge.svg").toFile());
        assertThat(svg.getElementsByTagName("text").item(1).getTextContent()).isEqualTo(message);
        assertThat(project.read("../badge.svg")).contains("#" + colour);
    }

    @Test
    void onlyAPassWithNothingToAddIsGreen() throws Exception {
        var project = gated(Scripted.PASSES);
        assertShows(project, "passed 100", "2b7d35");

        Terminal.run(project.write("cart.py", "import os  # noqa\n"), "verify");
        assertShows(project, "passed 100, 1 to review", "9a6700");

        Terminal.run(project, "gate-check", "--preset", "strict");
        assertThat(endpoint(project).path("color").asString()).isEqualTo("c62828");
    }

    @Test
    void aRunThatProvedNothingIsRed() {
        assertThat(endpoint(gated("true")).path("message").asString()).startsWith("failed ");
    }

    @Test
    void anUnknownFormatIsAnError() {
        var result = Terminal.run(TestProject.at(folder), "badge", "--out", "badge.png");
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains("badge.png", ".svg");
    }

    private String commitBadge(TestProject project, String branch) {
        return job.run(project, "github", "--badge-branch", branch, "--json")
                .json()
                .at("/badge/status")
                .asString();
    }

    private TestProject pushedToMain(String script) {
        var project = gated(script);
        github.git.branches.put("main", JobFixture.head(project));
        job.event("push", "refs/heads/main", JobFixture.head(project), Map.of());
        return project;
    }

    @Test
    void itIsCommittedToABranchOfItsOwnBesideWhatOthersPutThere() {
        var project = pushedToMain(Scripted.PASSES);
        assertThat(commitBadge(project, "ci/badges")).isEqualTo("created");
        assertThat(github.git.parents("ci/badges")).isEmpty();
        assertThat(commitBadge(project, "ci/badges")).isEqualTo("unchanged");

        pushedToMain(FAILS);
        github.once("PATCH /git/refs", () -> {
            github.git.push("ci/badges", "web/codeloop.svg", "another job's");
            return Optional.empty();
        });
        assertThat(commitBadge(project, "ci/badges")).isEqualTo("updated");
        assertThat(github.git.files("ci/badges")).containsOnlyKeys("codeloop.svg", "codeloop.json", "web/codeloop.svg");
        assertThat(github.git.files("ci/badges").get("codeloop.svg")).contains("failed");

        job.run(project, "github", "--no-verdict", "--badge-branch", "ci/badges");
        assertThat(github.git.files("ci/badges").get("codeloop.svg")).contains("no verdict");
    }

    @Test
    void itComesOnlyFromTheNewestCommitOfTheDefaultBranch() {
        var project = pushedToMain(Scripted.PASSES);
        var head = JobFixture.head(project);
        assertThat(commitBadge(project, "main")).isEqualTo("failed");
        github.git.branches.put("main", "f".repeat(40));
        assertThat(commitBadge(project, "badges")).isEqualTo("skipped");
        github.git.branches.put("main", head);

        job.pushedTo(project);
        assertThat(commitBadge(project, "badges")).isEqualTo("skipped");
        job.event("push", "refs/heads/feature", head, Map.of());
        assertThat(commitBadge(project, "badges")).isEqualTo("skipped");
        job.event("issue_comment", "refs/heads/main", head, Map.of());
        assertThat(commitBadge(project, "badges")).isEqualTo("skipped");
        assertThat(github.requests).noneMatch(request -> request.startsWith("POST /git"));
    }
}
