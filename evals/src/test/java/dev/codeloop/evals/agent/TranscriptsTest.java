package dev.codeloop.evals.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.evals.files.Folder;
import dev.codeloop.shared.base.json.Json;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptsTest {
    @TempDir
    Path folder;

    private static Transcript captured(String name) {
        return Transcripts.ofOutput(Path.of("src/test/resources/streams", name), Path.of("/project"));
    }

    private Transcript printed(String text) {
        return Transcripts.ofOutput(new Folder(folder).write("stdout.log", text), folder);
    }

    @Test
    void claudeCodesStreamGivesCallsTokensAndCost() {
        var transcript = captured("claude-stream.jsonl");
        assertThat(transcript.output()).isEqualTo("The total now counts quantities.");
        assertThat(transcript.toolCalls()).extracting(ToolCall::name).containsExactly("Bash");
        assertThat(transcript.usage()).isEqualTo(new Usage(1100L, 800L, 40L, 0.00226));
    }

    @Test
    void claudeCodesSingleResultDoesNotClaimThatNoToolWasCalled() {
        assertThat(captured("claude.json").toolCalls()).isNull();
        assertThat(captured("claude.json").usage().costUsd()).isEqualTo(0.00226);
    }

    @Test
    void codexGivesNoCostUntilItsTokensArePriced() {
        var transcript = captured("codex.jsonl");
        assertThat(transcript.toolCalls()).extracting(ToolCall::name).containsExactly("command_execution");
        assertThat(transcript.failure()).isNull();
        assertThat(transcript.usage()).isEqualTo(new Usage(1000L, 800L, 40L, null));
        assertThat(transcript.usage().priced(new Price(1.25, 0.125, 10)).costUsd())
                .isEqualTo(0.00075);
    }

    @ParameterizedTest
    @ValueSource(strings = {"claude-stream.jsonl", "claude.json", "codex.jsonl"})
    void aTrajectoryReadsBackAsWhatItWasMadeFrom(String name) {
        var file = new Folder(folder).write("trajectory.jsonl", captured(name).trajectory());
        assertThat(Transcripts.ofTrajectory(file, name)).isEqualTo(captured(name));
        assertThat(Transcripts.ofTrajectory(Path.of("src/test/resources/streams", name), name))
                .isEqualTo(captured(name));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"type\":\"result\",\"subtype\":\"success\",\"is_error\":true,\"result\":\"no credit\"}",
                "{\"type\":\"turn.failed\",\"error\":{\"message\":\"no credit\"}}",
                "{\"type\":\"failure\",\"message\":\"no credit\"}"
            })
    void anAgentsOwnFailureIsRead(String line) {
        assertThat(printed(line).failure()).isEqualTo("no credit");
    }

    @Test
    void plainOutputAndOtherJsonAreTheAnswerAndTellNothingElse() {
        assertThat(printed("\uFEFFhello\r\n{\"type\": \"cat\"}\r\n{broken\r\n"))
                .isEqualTo(new Transcript("hello\n{\"type\": \"cat\"}\n{broken", null, Usage.UNKNOWN, null));
    }

    @Test
    void aFigureThatIsMissingOrImpossibleMakesItsTotalUnknown() {
        assertThat(printed("""
                {"type":"usage","input_tokens":5,"output_tokens":1,"cost_usd":0.5}
                {"type":"usage","input_tokens":7,"output_tokens":"many","cost_usd":-1}
                """).usage()).isEqualTo(new Usage(12L, null, null, null));
    }

    @Test
    void aLogThatWasCutTellsNoCallsAndNoUsage() {
        var transcript = printed(
                "{\"type\":\"tool_call\",\"name\":\"a\"}\n[codeloop: 9 bytes left out]\n{\"type\":\"usage\",\"cost_usd\":1}\n");
        assertThat(transcript.toolCalls()).isNull();
        assertThat(transcript.usage()).isEqualTo(Usage.UNKNOWN);
    }

    @Test
    void theWorkspacesPathIsTakenOutOfArguments() {
        var event = Map.of(
                "type",
                "tool_call",
                "name",
                "Read",
                "input",
                Map.of("file_path", folder.resolve("a.txt").toString()));
        assertThat(printed(Json.compact(event)).toolCalls())
                .containsExactly(new ToolCall("Read", Map.of("file_path", "a.txt")));
    }

    @Test
    void aMisspeltEventOfATrajectoryIsRefusedWithItsLine() {
        var file = new Folder(folder)
                .write(
                        "golden.jsonl",
                        "{\"type\":\"tool_call\",\"name\":\"a\"}\n\n{\"type\":\"toolcall\",\"name\":\"b\"}\n");
        assertThatThrownBy(() -> Transcripts.ofTrajectory(file, "golden.jsonl"))
                .hasMessageStartingWith("golden.jsonl:3:");
    }
}
