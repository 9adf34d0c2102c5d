package dev.codeloop.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.mcp.Host.Generation;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.RepairableProject;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class LongRunsTest {
    @TempDir
    Path directory;

    @Test
    void aRunThatOutlastsThePatienceIsPickedUpLater() throws IOException {
        var project = RepairableProject.held(directory).repair();
        var impatient = new ServerSettings(
                ToolSet.ALL, project.root(), null, Environment.of(Tools.environment()), Duration.ofMillis(100));
        try (var host = Host.connected(Generation.HANDSHAKE, impatient)) {
            var first = host.call("verify", Map.of());
            var runId = Host.jsonOf(first).get("run_id").asString();
            assertThat(Host.jsonOf(first).get("status").asString()).isEqualTo("running");
            assertThat(Host.textOf(first)).contains("run_id " + runId);
            assertThat(host.json("verify", Map.of("wait_seconds", 0))
                            .get("run_id")
                            .asString())
                    .isEqualTo(runId);
            assertThat(host.call("gate_check", Map.of())
                            .at("/structuredContent/error/code")
                            .asString())
                    .isEqualTo("run_in_progress");

            project.release();
            assertThat(host.json("verify", Map.of("run_id", runId, "wait_seconds", 90))
                            .get("status")
                            .asString())
                    .isEqualTo("pass");
            assertThat(host.json("run_history", Map.of()).get("runs_total").asInt())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void callsRunSideBySideAndAllAreAnswered(Generation generation) throws IOException {
        var project = RepairableProject.held(directory).repair();
        try (var host = Host.connected(generation, Host.settings(project.root()))) {
            int verify = host.begin("verify", Map.of());
            Host.await(project::isHolding);
            int gate = host.begin("gate_check", Map.of());
            var diagnoses = IntStream.range(0, 20)
                    .mapToObj(n -> host.begin("diagnose", Map.of()))
                    .toList();
            assertThat(host.json("run_history", Map.of()).at("/runs/0/status").asString())
                    .isEqualTo("running");
            assertThat(host.messages()).noneMatch(Host.answers(verify).or(Host.answers(gate)));

            project.release();
            assertThat(host.response(verify)
                            .at("/result/structuredContent/status")
                            .asString())
                    .isEqualTo("pass");
            assertThat(host.response(gate)
                            .at("/result/structuredContent/passed")
                            .asBoolean())
                    .isTrue();
            assertThat(diagnoses)
                    .allMatch(id -> host.response(id)
                            .at("/result/structuredContent/status")
                            .asString()
                            .equals("pass"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void progressIsThrottledAndEndsBeforeTheResult(Generation generation) throws IOException {
        var project = RepairableProject.in(
                directory,
                "seq 5000; until [ -f ../signals/go ] || [ ! -d ../signals ]; do echo more; sleep 0.05; done");
        try (var host = Host.connected(generation, Host.settings(project.root()))) {
            int id = host.request("tools/call", Map.of("name", "codeloop_verify"), Map.of("progressToken", "mine"));
            host.message(message -> message.at("/params/message").asString().equals("[0/1] custom:test: more"));
            project.release();
            var result = host.response(id);
            host.hangUp();

            var progress = host.messages().stream()
                    .filter(message -> message.has("method"))
                    .map(message -> message.get("params"))
                    .toList();
            assertThat(progress)
                    .hasSizeBetween(2, 200)
                    .allMatch(note -> note.get("progressToken").asString().equals("mine"));
            assertThat(progress.stream().map(note -> note.get("progress").asDouble()))
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(host.messages()).last().isEqualTo(result);
        }
    }

    @ParameterizedTest
    @EnumSource
    void cancellingACallEndsItsProcesses(Generation generation) throws IOException {
        var project = RepairableProject.held(directory);
        try (var host = Host.connected(generation, Host.settings(project.root()))) {
            int id = host.begin("verify", Map.of());
            Host.await(project::isHolding);
            assertThat(project.hasProcesses()).isTrue();

            host.send(Map.of("jsonrpc", "2.0", "method", "notifications/cancelled", "params", Map.of("requestId", id)));
            Host.await(() -> host.json("run_history", Map.of())
                    .at("/runs/0/status")
                    .asString()
                    .equals("aborted"));
            assertThat(project.hasProcesses()).isFalse();
            host.hangUp();
            assertThat(host.messages()).noneMatch(Host.answers(id));
        }
    }

    @Test
    void noProgressFollowsACancellation() throws IOException {
        var project =
                RepairableProject.in(directory, "trap '' TERM; for line in $(seq 30); do echo more; sleep 0.05; done");
        try (var host = Host.connected(Generation.HANDSHAKE, Host.settings(project.root()))) {
            int id = host.request("tools/call", Map.of("name", "codeloop_verify"), Map.of("progressToken", "mine"));
            host.message(message -> message.at("/params/message").asString().endsWith("more"));
            host.send(Map.of("jsonrpc", "2.0", "method", "notifications/cancelled", "params", Map.of("requestId", id)));
            var afterIt = host.response(host.request("ping", Map.of(), Map.of()));
            host.hangUp();
            assertThat(host.messages()).last().isEqualTo(afterIt);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3600})
    void theEndOfInputLeavesNoProcess(int waitSeconds) throws IOException {
        var project = RepairableProject.held(directory);
        try (var host = Host.connected(Generation.HANDSHAKE, Host.settings(project.root()))) {
            host.begin("verify", Map.of("wait_seconds", waitSeconds));
            Host.await(project::isHolding);
            host.hangUp();
        }
        assertThat(project.hasProcesses()).isFalse();
        assertThat(new RunStore(Project.at(project.root()))
                        .find(null, any -> true)
                        .manifest()
                        .status())
                .isEqualTo(RunStatus.ABORTED);
    }
}
