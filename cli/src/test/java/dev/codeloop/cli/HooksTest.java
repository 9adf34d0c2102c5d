package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The hooks as a host calls them, with the input and the answers that each host documents. */
@Slow
class HooksTest {
    private static final String CLAUDE =
            "{\"session_id\": \"s\", \"cwd\": %s, \"hook_event_name\": \"Stop\", \"stop_hook_active\": false}";
    private static final String CURSOR =
            "{\"conversation_id\": \"s\", \"workspace_roots\": [%s], \"cursor_version\": \"3\", \"status\": \"completed\", \"loop_count\": 0}";
    private static final String COPILOT =
            "{\"sessionId\": \"s\", \"cwd\": %s, \"timestamp\": 1, \"stopReason\": \"end_turn\", \"stop_hook_active\": false}";

    @TempDir
    Path directory;

    private TestProject project;
    private Path cwd;

    private void begin(RepairableProject repairable, String host, String input) {
        project = repairable.files().commit();
        cwd = project.root();
        assertThat(Terminal.run(project, "init", "--host", host).exit()).isZero();
        assertThat(hook(input, "start", "--host", host)).isEmpty();
    }

    /** The input has a byte-order mark and never ends, as on Windows. The process starts outside the project. */
    private JsonNode hook(String input, String... arguments) {
        try {
            var pipe = java.nio.channels.Pipe.open();
            try (var sink = pipe.sink();
                    var source = pipe.source()) {
                sink.write(UTF_8.encode("\uFEFF" + input.formatted(Json.compact(cwd.toString()))));
                var answer = Terminal.run(
                        TestProject.at(directory),
                        false,
                        variables(),
                        java.nio.channels.Channels.newInputStream(source),
                        Stream.concat(Stream.of("hook"), Stream.of(arguments)).toArray(String[]::new));
                assertThat(answer.exit()).isZero();
                assertThat(answer.out()).hasLineCount(1);
                return answer.json();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, String> variables() {
        return Map.of("CODELOOP_STATE_DIR", directory.resolve("state").toString());
    }

    private JsonNode stop() {
        return hook(CLAUDE, "stop", "--host", "claude");
    }

    private int runs() {
        return new RunStore(Project.at(project.root())).ids().size();
    }

    static Stream<Arguments> hosts() {
        return Stream.of(
                Arguments.of("claude", CLAUDE, "{\"decision\":\"block\",\"reason\":WHY}", List.of("systemMessage")),
                Arguments.of("codex", CLAUDE, "{\"decision\":\"block\",\"reason\":WHY}", List.of("systemMessage")),
                Arguments.of("gemini", CLAUDE, "{\"decision\":\"deny\",\"reason\":WHY}", List.of("systemMessage")),
                Arguments.of("cursor", CURSOR, "{\"followup_message\":WHY}", List.of()),
                Arguments.of(
                        "copilot",
                        COPILOT,
                        "{\"decision\":\"block\",\"reason\":WHY,\"hookSpecificOutput\":{\"hookEventName\":\"Stop\",\"decision\":\"block\",\"reason\":WHY}}",
                        List.of("systemMessage")));
    }

    @ParameterizedTest
    @MethodSource("hosts")
    void eachHostIsAnsweredInItsOwnShape(String host, String input, String refusal, List<String> keysOfAPass) {
        begin(RepairableProject.in(directory, ""), host, input);
        assertThat(hook(input, "stop", "--host", host))
                .as("nothing changed, though the test fails and the wiring is not committed")
                .isEmpty();
        assertThat(runs()).isZero();

        cwd = TestProject.at(project.write("total.txt", "5").commit().root().resolve("web"))
                .root();
        var answer = hook(input, "stop", "--host", host);
        var why = answer.has("reason") ? answer.get("reason") : answer.get("followup_message");
        assertThat(why.asString()).contains("expected 3 but was 5", "tell the user");
        assertThat(answer.toString()).isEqualTo(refusal.replace("WHY", why.toString()));

        project.write("total.txt", "3");
        Terminal.run(project, false, variables(), "verify");
        assertThat(hook(input, "stop", "--host", host).propertyNames()).containsExactlyElementsOf(keysOfAPass);
        assertThat(runs()).as("the current run is not repeated").isEqualTo(2);
    }

    @Test
    void aChangeOutsideTheAgentsFolderIsSeenAndAResumedSessionKeepsItsBase() {
        var repairable = RepairableProject.in(directory, "");
        repairable.files().write("part/.codeloop/config.json", "{}");
        begin(repairable, "claude", CLAUDE);
        project.write("total.txt", "5");
        cwd = project.root().resolve("part");
        hook(CLAUDE, "start", "--host", "claude");
        assertThat(stop().path("reason").asString()).contains("but was 5");
    }

    @Test
    void aBrokenConfigurationSendsTheAgentBackThreeTimesAndThenThePersonIsTold() {
        begin(RepairableProject.in(directory, "").repair(), "claude", CLAUDE);
        project.config("{\"runners\": ");
        for (int round = 0; round < 3; round++)
            assertThat(stop().path("reason").asString()).contains(".codeloop/config.json:1");
        var last = stop();
        assertThat(last.has("decision")).isFalse();
        assertThat(last.path("systemMessage").asString())
                .contains("NOT verified", "three times", ".codeloop/config.json:1");
    }

    @Test
    void aRunThatOutlastsTheHostsTimeoutGoesOnAndIsPickedUp() {
        var held = RepairableProject.held(directory);
        begin(held, "claude", CLAUDE);
        held.repair().files().replace(".claude/settings.json", "600", "5");
        try {
            assertThat(stop().path("reason").asString()).contains("still running", "Wait");
            Scripted.await("the detached run holds", held::isHolding);
            assertThat(stop().path("reason").asString()).contains("still running");
            assertThat(Terminal.run(project, "next", "--json")
                            .json()
                            .path("action")
                            .asString())
                    .isEqualTo("wait");
        } finally {
            held.release();
        }
        assertThat(hook(CLAUDE, "stop", "--host", "claude", "--wait-seconds", "120")
                        .path("systemMessage")
                        .asString())
                .contains("The gate passed");
        assertThat(runs()).isEqualTo(1);
        assertThat(held.hasProcesses()).isFalse();
    }

    @Test
    void claudesHookStandsAsideOnlyForACursorThatHasItsOwn() {
        begin(RepairableProject.in(directory, ""), "claude", CURSOR);
        project.write("total.txt", "5");
        assertThat(hook(CURSOR.replace("completed", "aborted"), "stop", "--host", "claude"))
                .isEmpty();
        assertThat(hook(CURSOR, "stop", "--host", "claude").path("decision").asString())
                .isEqualTo("block");
        Terminal.run(project, "init", "--host", "cursor");
        assertThat(hook(CURSOR, "stop", "--host", "claude")).isEmpty();
        assertThat(runs()).isEqualTo(1);
    }

    @Test
    void claudesHookAnswersVsCodeInTheShapeThatItHeeds() {
        begin(RepairableProject.in(directory, ""), "claude", COPILOT);
        project.config("{\"runners\": ");
        assertThat(hook(COPILOT, "stop", "--host", "claude")
                        .at("/hookSpecificOutput/decision")
                        .asString())
                .isEqualTo("block");
    }

    @Test
    void whateverGoesWrongTheAnswerIsJsonAndNoSilentPass() {
        project = RepairableProject.in(directory, "").files().commit().write("total.txt", "5");
        cwd = project.root();
        assertThat(hook(CLAUDE, "stop", "--host", "cluade")
                        .path("systemMessage")
                        .asString())
                .contains("checked nothing", "did you mean 'claude'");

        TestProject.at(directory).write("state", "a file in the way");
        assertThat(hook(CLAUDE, "start", "--host", "claude")
                        .path("systemMessage")
                        .asString())
                .contains("could not record");
        assertThat(stop().path("reason").asString()).contains("the stop hook failed");
        assertThat(hook(CLAUDE.replace("false", "true"), "stop", "--host", "claude")
                        .propertyNames())
                .containsExactly("systemMessage");

        var garbled = Terminal.run(
                project,
                false,
                Map.of("CODELOOP_STATE_DIR", directory.resolve("other").toString()),
                new ByteArrayInputStream("{\"cwd\": [".getBytes(UTF_8)),
                "hook",
                "stop",
                "--host",
                "claude");
        assertThat(garbled.json().path("reason").asString()).contains("but was 5");
    }
}
