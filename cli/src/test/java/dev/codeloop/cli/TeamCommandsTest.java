package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.engine.workspace.SessionBases;
import dev.codeloop.shared.hosts.team.TeamServer;
import dev.codeloop.shared.operations.team.TeamResult;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TeamCommandsTest {
    @TempDir
    Path folder;

    private Terminal run(TestProject project, String url, String line) {
        var variables = Map.of(
                TeamServer.URL,
                url,
                TeamServer.KEY,
                "cl_live_key",
                SessionBases.HOME_VARIABLE,
                folder.resolve("state").toString(),
                "GITHUB_REPOSITORY",
                "",
                "GITHUB_EVENT_NAME",
                "");
        return Terminal.run(project, false, variables, line.split(" "));
    }

    private TestProject project() {
        var project =
                Scripted.project(folder.resolve("project"), Scripted.PASSES).commit();
        project.git("remote", "add", "origin", "git@github.example:acme/shop.git");
        return project;
    }

    @Test
    void theLocalLoopMakesNoRequestEvenWithAServerAndUsageOn() throws IOException {
        var project = project();
        try (var server = new TeamMock()) {
            for (var line : List.of("usage on", "verify --gate", "diagnose", "status", "usage"))
                assertThat(run(project, server.url(), line).exit()).as(line).isZero();
            assertThat(server.requests).isEmpty();
            var queued = run(project, "", "usage flush --json");
            assertThat(queued.json().findValuesAsString("kind")).containsExactly("verify", "gate_passed");
            SchemasTest.assertValid("usage", Schemas.ofOutput(TeamResult.Usage.class), queued.json());
            assertThat(run(project, server.url(), "usage flush").out()).isEqualTo("Sent 2 counters.\n");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"publish", "login", "keys", "keys create ci", "repo show"})
    void withNoServerNamedThereIsNothingToCall(String line) {
        var run = run(project(), "", line);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(TeamServer.URL);
    }

    @Test
    void theAnswersFitTheirSchemasAndAStrangeOneIsNoSuccess() throws IOException {
        var project = project();
        Terminal.run(project, "verify");
        try (var server = new TeamMock()) {
            SchemasTest.assertValid(
                    "publish",
                    Schemas.ofOutput(TeamResult.Published.class),
                    run(project, server.url(), "publish --json").json());
            assertThat(server.published.path("gate").asString())
                    .as("a current run is gated first")
                    .contains("\"passed\": true");
            SchemasTest.assertValid(
                    "keys",
                    Schemas.ofOutput(TeamResult.Keys.class),
                    run(project, server.url(), "keys create ci --json").json());
            SchemasTest.assertValid(
                    "repo",
                    Schemas.ofOutput(TeamResult.Repository.class),
                    run(project, server.url(), "repo show --json").json());
            SchemasTest.assertValid(
                    "login",
                    Schemas.ofOutput(TeamResult.Login.class),
                    run(project, server.url(), "logout --json").json());
            assertThat(run(project, server.url() + "/other", "publish").err())
                    .contains("does not answer as a team server");
        }
    }
}
