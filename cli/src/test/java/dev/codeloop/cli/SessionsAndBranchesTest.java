package dev.codeloop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.ShellShop;
import dev.codeloop.testing.Slow;
import dev.codeloop.testing.TestProject;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Which change the gate and the stop hook judge, and in which projects. */
@Slow
class SessionsAndBranchesTest {
    @TempDir
    Path folder;

    private TestProject project;
    private final Map<String, String> variables = new HashMap<>();

    @BeforeEach
    void start() {
        project = ShellShop.in(folder.resolve("shop"))
                .write(".gitignore", "gen/\n")
                .write("gen/client.sh", "good")
                .write("test/inputs.sh", "[ \"$MODE\" != bad ] && ! grep -rq bad gen\n")
                .commit();
        variables.put("CODELOOP_STATE_DIR", folder.resolve("state").toString());
        variables.put("CLAUDE_CODE_SESSION_ID", "s");
        variables.put("RUNS", folder.resolve("runs").toString());
    }

    private Terminal run(TestProject where, String... arguments) {
        return Terminal.run(where, false, variables, arguments);
    }

    private JsonNode hook(String event, Map<String, ?> more) {
        var input = new HashMap<String, Object>(
                Map.of("session_id", "s", "cwd", project.root().toString(), "stop_hook_active", false));
        input.putAll(more);
        var in = new ByteArrayInputStream(Json.compact(input).getBytes(UTF_8));
        return Terminal.run(project, false, variables, in, "hook", event, "--host", "claude")
                .json();
    }

    private void begin() {
        assertThat(hook("start", Map.of())).isEmpty();
    }

    private JsonNode stop() {
        return hook("stop", Map.of());
    }

    private void assertSentBack(String why) {
        var answer = stop();
        assertThat(answer.path("decision").asString()).as(answer.toString()).isEqualTo("block");
        assertThat(answer.path("reason").asString()).contains(why);
    }

    private void assertLetGo() {
        var answer = stop();
        assertThat(answer.path("systemMessage").asString())
                .as(answer.toString())
                .contains("The gate passed");
    }

    private TestProject worktree(String path) {
        project.git("worktree", "add", "-q", path);
        return TestProject.at(project.root().resolve(path)).write("gen/client.sh", "good");
    }

    @Test
    void outsideTheHookACheatFromBeforeTheSessionCounts() {
        project.git("checkout", "-q", "-b", "feature");
        ShellShop.cheat(project).commit();
        begin();
        ShellShop.edit(project);

        var gate = run(project, "verify", "--gate");
        assertThat(gate.exit()).isEqualTo(1);
        assertThat(gate.out()).contains("multiply", "the merge base with main");
        assertThat(run(project, "gate-check").exit()).isEqualTo(1);
        assertLetGo();
        assertThat(run(project, "status", "--json").json().path("owed"))
                .as("the hook's verdict is not the branch's")
                .isNotEmpty();
    }

    @Test
    void verifyHandsItsGateABaseAndAPreset() {
        ShellShop.cheat(project).commit();
        assertThat(run(project, "verify", "--gate").exit()).isZero();
        assertThat(run(project, "verify", "--gate", "--base", "HEAD^").exit()).isEqualTo(1);
        assertThat(run(project, "verify", "--gate", "--preset", "strict", "--json")
                        .json()
                        .at("/gate/preset")
                        .asString())
                .isEqualTo("strict");

        int runs = new RunStore(Project.at(project.root())).count();
        assertThat(run(project, "verify", "--base", "HEAD^").err()).contains("add --gate");
        assertThat(run(project, "verify", "--gate", "--base", "nowhere").err()).contains("'nowhere' is not a commit");
        assertThat(new RunStore(Project.at(project.root())).count()).isEqualTo(runs);
    }

    @Test
    void theHookTakesNoRunWhoseIgnoredInputHasChanged() {
        begin();
        run(ShellShop.edit(project), "verify");
        project.write("gen/client.sh", "bad");
        assertSentBack("inputs");
        project.write("gen/client.sh", "good");
        assertLetGo();
    }

    @Test
    void anIgnoredInputAloneIsAChange() {
        begin();
        project.write("gen/client.sh", "bad");
        assertSentBack("inputs");
    }

    @Test
    void soIsALostExecutableBitThatGitOverlooks() {
        project.script("tool", "true")
                .write("test/tool.sh", "./tool\n")
                .commit()
                .git("config", "core.fileMode", "false");
        begin();
        assertThat(project.root().resolve("tool").toFile().setExecutable(false, false))
                .isTrue();
        assertSentBack("tool");
    }

    @Test
    void theHookTakesNoRunFromAnotherEnvironment() {
        begin();
        assertThat(run(ShellShop.edit(project), "verify").exit()).isZero();
        variables.put("MODE", "bad");
        assertSentBack("inputs");
    }

    @Test
    void anEditInASubmoduleIsAChange() {
        var library =
                ShellShop.withCode(TestProject.at(folder.resolve("library"))).commit();
        project.git("submodule", "add", "-q", library.root().toUri().toString(), "core");
        project.commit();
        begin();
        ShellShop.breakMultiply(TestProject.at(project.root().resolve("core")));
        assertSentBack("multiply");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../beside", ".claude/worktrees/inside"})
    void aWorktreeThatTheAgentVerifiedIsGated(String path) {
        begin();
        var tree = ShellShop.breakMultiply(worktree(path));
        assertThat(run(tree, "verify").exit()).isEqualTo(1);
        assertSentBack(tree.root().toString());

        tree.replace("shop.sh", "$1 - $2", "$2 * $1");
        assertLetGo();
    }

    @Test
    void anotherAgentsWorktreeIsNot() {
        begin();
        var tree = ShellShop.breakMultiply(worktree(".claude/worktrees/other"));
        assertThat(stop()).isEmpty();

        hook("start", Map.of("session_id", "other", "cwd", tree.root().toString()));
        variables.put("CLAUDE_CODE_SESSION_ID", "other");
        assertThat(run(tree, "verify").exit()).isEqualTo(1);
        assertThat(stop()).isEmpty();
    }

    @Test
    void nothingIsJudgedWhileBackgroundTasksRun() {
        begin();
        ShellShop.breakMultiply(project);
        var answer = hook(
                "stop",
                Map.of("background_tasks", List.of(Map.of("id", "1", "type", "subagent", "status", "running"))));
        assertThat(answer.has("decision")).isFalse();
        assertThat(answer.path("systemMessage").asString()).contains("not verified yet");
        assertThat(folder.resolve("runs")).doesNotExist();
        assertThat(hook("stop", Map.of("background_tasks", List.of()))
                        .path("decision")
                        .asString())
                .isEqualTo("block");
    }

    @Test
    void aBaseThatCannotBeReadIsNoUnchangedSession() {
        begin();
        var tree = project.git("rev-parse", "HEAD^{tree}");
        ShellShop.cheat(project).delete(".git/objects/" + tree.substring(0, 2) + "/" + tree.substring(2));
        assertThat(stop().toString()).contains("NOT verified", "cannot be read");
        assertThat(run(project, "gate-check").out()).contains("blocked", "with no readable base");
        assertThat(run(project, "report").out()).contains("A person is needed", "`git fetch origin ");
    }
}
