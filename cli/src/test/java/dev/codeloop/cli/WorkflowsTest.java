package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** actionlint and ShellCheck on our workflows, on the Action, and on the workflow that the manual shows. */
@NeedsToolchain
class WorkflowsTest {
    @TempDir
    Path folder;

    private final TestProject checkout = TestProject.at(ActionRun.CHECKOUT);

    private TestProject repository() {
        Tools.require("actionlint", "shellcheck");
        return TestProject.at(folder)
                .write("action.yml", checkout.read("action.yml"))
                .commit();
    }

    private String exampleOfTheManual() {
        var example = Pattern.compile("(?s)```yaml\n(.*?)```").matcher(checkout.read("docs/github.md"));
        assertThat(example.find()).isTrue();
        return example.group(1).replaceFirst("OWNER/codeloop@\\S+", "./");
    }

    @Test
    void ourOwnWorkflowsAndScriptsAreSound() {
        Tools.require("actionlint", "shellcheck");
        assertThat(checkout.run(
                        "actionlint",
                        ".github/workflows/ci.yml",
                        ".github/workflows/nightly.yml",
                        ".github/workflows/release.yml",
                        "deploy/evals/actions-matrix.yml",
                        "examples/sharded-workflow.yml"))
                .isEmpty();
        assertThat(checkout.run("shellcheck", ".github/action/install.sh", ".github/action/step.sh", "scripts/install"))
                .isEmpty();
    }

    @Test
    void theManualsWorkflowFitsTheAction() {
        var repository = repository().write(".github/workflows/example.yml", exampleOfTheManual());
        assertThat(repository.run("actionlint")).isEmpty();

        repository.replace(".github/workflows/example.yml", "install:", "instal:");
        assertThatThrownBy(() -> repository.run("actionlint")).hasMessageContaining("input \"instal\" is not defined");
    }

    /** actionlint does not look into a composite action, so its steps are given to it as a workflow's. */
    @Test
    void theActionsStepsAreSound() {
        var inputs = Json.mapper().createObjectNode();
        ActionRun.ACTION
                .path("inputs")
                .propertyNames()
                .forEach(name -> inputs.putObject(name).put("type", "string"));
        var outputs = Json.mapper().createObjectNode();
        ActionRun.ACTION.path("outputs").forEachEntry((name, output) -> outputs.set(name, output.path("value")));
        var workflow = Map.of(
                "on", Map.of("workflow_call", Map.of("inputs", inputs)),
                "jobs",
                        Map.of(
                                "action",
                                Map.of(
                                        "runs-on",
                                        "ubuntu-latest",
                                        "outputs",
                                        outputs,
                                        "steps",
                                        ActionRun.ACTION.at("/runs/steps"))));
        var repository =
                repository().write(".github/workflows/action.yml", new YAMLMapper().writeValueAsString(workflow));

        // Its list of setup-java's inputs is older than version 5.5.
        assertThat(repository.run(
                        "actionlint", "-ignore", "input \"(set-default|show-download-progress)\" is not defined"))
                .isEmpty();
        assertThat(ActionRun.ACTION.at("/runs/steps").findValuesAsString("run"))
                .isNotEmpty()
                .noneMatch(script -> script.contains("${{"));
    }
}
