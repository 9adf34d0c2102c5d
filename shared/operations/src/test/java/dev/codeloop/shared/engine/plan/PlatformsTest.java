package dev.codeloop.shared.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.operations.Loop;
import dev.codeloop.shared.operations.verify.StepSummary;
import dev.codeloop.shared.operations.verify.Verify;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformsTest {
    private TestProject project;

    @BeforeEach
    void start(@TempDir Path folder) {
        project = Scripted.project(folder, Scripted.PASSES)
                .write("go.mod", "module shop\n")
                .write("package.json", "{}");
    }

    private String narrowing(String platform) {
        return Platforms.narrowing(platform, new Project(project.root()));
    }

    @Test
    void aRunOfOnePlatformCannotPassTheGate() {
        var loop = Loop.on(project);
        var result = loop.verify(new Verify.Request(null, false, null, "node", false, false, false, null, null));
        assertThat(result.steps()).extracting(StepSummary::id).containsExactly("custom:test");
        assertThat(result.status()).isEqualTo(RunStatus.PASS);
        assertThat(loop.gate().failingGates()).contains("required_tests_pass");
    }

    @Test
    void aPlatformThatLeavesNothingOutIsTheWholeRun() {
        project.config("{\"apps\": [{\"platform\": \"desktop\", \"start\": \"till\"}]}");
        assertThat(Stream.of("auto", "desktop", "go").map(this::narrowing)).containsExactly(null, null, "go");
        assertThatThrownBy(() -> narrowing("ios"))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("no platform 'ios'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            {"platform": "android", "id": "a.b"}                              § the app needs install
            {"platform": "android", "id": "a.b; reboot", "install": "x"}      § the app needs an id
            {"platform": "desktop"}                                           § needs start
            {"platform": "desktop", "start": "x", "device": "y"}              § device has no effect on desktop
            {"platform": "desktop", "start": "x", "name": "../y"}             § not fit for a file
            {"platform": "desktop", "start": "x", "screens": ["settings"]}    § 'settings' leads to no screen
            {"platform": "ios", "id": "a.b", "install": "x", "maestro": ".."} § is no folder of the project
            """)
    void aMistakeInAnAppIsRefusedWithItsPlace(String app, String message) {
        project.config("{\"apps\": [\n" + app + "]}");
        assertThatThrownBy(Loop.on(project)::verify)
                .isInstanceOf(Problem.class)
                .hasMessageContainingAll("config.json:2", message);
    }
}
