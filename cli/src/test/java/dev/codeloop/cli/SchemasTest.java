package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.codeloop.sdk.Finding;
import dev.codeloop.sdk.Fragment;
import dev.codeloop.sdk.Severity;
import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.engine.format.FragmentDocument;
import dev.codeloop.shared.engine.plugin.PluginsFile;
import dev.codeloop.shared.evidence.project.Config;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.Manifest;
import dev.codeloop.shared.evidence.verdict.GateResult;
import dev.codeloop.shared.evidence.view.ErrorResult;
import dev.codeloop.shared.operations.browser.PageResult;
import dev.codeloop.shared.operations.browser.PresetList;
import dev.codeloop.shared.operations.browser.RouteList;
import dev.codeloop.shared.operations.diagnose.DiagnoseResult;
import dev.codeloop.shared.operations.doctor.DoctorResult;
import dev.codeloop.shared.operations.init.InitResult;
import dev.codeloop.shared.operations.inspect.InspectResult;
import dev.codeloop.shared.operations.recording.RecordingResult;
import dev.codeloop.shared.operations.recording.ReplayResult;
import dev.codeloop.shared.operations.runs.LogExcerpt;
import dev.codeloop.shared.operations.runs.RunDetails;
import dev.codeloop.shared.operations.runs.RunList;
import dev.codeloop.shared.operations.status.NextResult;
import dev.codeloop.shared.operations.status.StatusResult;
import dev.codeloop.shared.operations.verify.VerifyResult;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.shared.ui.flow.Flow;
import dev.codeloop.testing.NeedsBrowser;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The schemas under {@code docs/schemas} are those of the records, and real output is valid under them. */
class SchemasTest {
    @TempDir
    Path folder;

    static Stream<Arguments> commands() {
        return Stream.of(
                Arguments.of("verify", "verify --gate", VerifyResult.class),
                Arguments.of("diagnose", "diagnose", DiagnoseResult.class),
                Arguments.of("gate-check", "gate-check", GateResult.class),
                Arguments.of("status", "status", StatusResult.class),
                Arguments.of("next", "next", NextResult.class),
                Arguments.of("init", "init --host claude", InitResult.class),
                Arguments.of("doctor", "doctor", DoctorResult.class),
                Arguments.of("inspect", "inspect", InspectResult.class),
                Arguments.of("runs-list", "runs list", RunList.class),
                Arguments.of("runs-show", "runs show", RunDetails.class),
                Arguments.of("runs-log", "runs log", LogExcerpt.class),
                Arguments.of("error", "runs show nothing", ErrorResult.class));
    }

    private TestProject verified() {
        var project = Scripted.project(folder, "echo 1..1; echo not ok 1").commit();
        Terminal.run(project, "verify");
        return project;
    }

    static void assertValid(String name, ObjectNode described, JsonNode document) {
        var schema = JsonNodeFactory.instance
                .objectNode()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("title", "CodeLoop " + name)
                .setAll(described);
        Snapshots.assertMatches("docs/schemas/" + name + ".json", Json.pretty(schema) + "\n");
        var validator = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(schema);
        assertThat(validator.validate(document)).as("%s", document).isEmpty();
        assertThat(validator.validate(Json.mapper().readTree("{\"unheard_of\": 1}")))
                .isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void results(String name, String line, Class<? extends Record> type) {
        assertValid(
                name,
                Schemas.ofOutput(type),
                Terminal.run(verified(), (line + " --json").split(" ")).json());
    }

    @Test
    @NeedsBrowser
    @NeedsToolchain
    void theResultsOfUsingAnApp() {
        Tools.require("ffmpeg");
        var project = TestProject.at(folder).copy(Path.of("../examples/shop"));
        Tools.need(
                Browsers.find(new Project(project.root()), Environment.of(Tools.environment()))
                        .isPresent(),
                "there is no browser");
        try {
            check(project, "presets", PresetList.class, "presets");
            check(project, "screens", RouteList.class, "screens --skip-crawl");
            check(project, "record", RecordingResult.class, "record start");
            check(project, "interact", PageResult.class, "interact navigate /gone --screenshot");
            check(project, "record", RecordingResult.class, "record stop");
            check(project, "replay", ReplayResult.class, "replay");
        } finally {
            Terminal.run(project, "interact", "--quit");
        }
        assertValid(
                "flow",
                Schemas.ofFile(Flow.class),
                Json.mapper()
                        .valueToTree(Flow.in(new Project(project.root())).get(0).flow()));
    }

    private static void check(TestProject project, String name, Class<? extends Record> type, String line) {
        assertValid(
                name,
                Schemas.ofOutput(type),
                Terminal.run(project, (line + " --json").split(" ")).json());
    }

    @Test
    void theManifest() {
        var project = verified();
        var directory = Terminal.run(project, "runs", "show", "--json")
                .json()
                .path("artifact_dir")
                .asString();
        assertValid(
                "manifest",
                Schemas.ofOutput(Manifest.class),
                Json.mapper().readTree(project.read(directory + "/manifest.json")));
    }

    @Test
    void theConfiguration() {
        assertValid(
                "config",
                Schemas.ofFile(Config.class),
                Json.mapper().readTree(verified().read(Config.PATH)));
    }

    @Test
    void thePluginFiles() {
        assertValid(
                "plugins",
                Schemas.ofFile(PluginsFile.class),
                Json.mapper().readTree(Path.of("../examples/plugin-shell", PluginsFile.PATH)));
        var fragment = new Fragment()
                .check("a", false, "no")
                .metric("size", 1)
                .add(Finding.of(Severity.INFO, "note"))
                .attach("a.txt");
        assertValid(
                "fragment",
                Schemas.ofFile(FragmentDocument.class),
                Json.mapper().readTree(fragment.toJson()));
    }
}
