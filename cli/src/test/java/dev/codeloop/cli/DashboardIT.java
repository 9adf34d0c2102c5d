package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.process.Environment;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.ui.browser.Browsers;
import dev.codeloop.testing.TestProject;
import dev.codeloop.testing.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The built CodeLoop checks its own dashboard, in a real browser. */
@DisabledOnOs(OS.WINDOWS)
class DashboardIT {
    @Test
    void everyPageLoadsWithNoFindingAndTheFlowsPass(@TempDir Path folder) {
        Tools.require("git", "node", "npm", "ffmpeg");
        var top = TestProject.at(folder);
        Tools.need(
                Browsers.find(new Project(top.root()), Environment.of(Tools.environment()))
                        .isPresent(),
                "there is no browser");

        top.run(
                "env",
                "CODELOOP=" + Path.of("target/codeloop/bin/codeloop").toAbsolutePath(),
                Path.of("../scripts/check-dashboard").toAbsolutePath().toString(),
                ".");

        var check = TestProject.at(folder.resolve("check"));
        assertThat(Terminal.run(check, "runs", "show", "--json")
                        .json()
                        .at("/tests/passed")
                        .asInt())
                .isEqualTo(10);
        assertThat(Terminal.run(check, "diagnose", "--json").json().path("issues"))
                .as("axe-core, overflow and the console")
                .isEmpty();
        assertThat(Terminal.run(TestProject.at(folder.resolve("shop")), "report", "--format", "html")
                        .out())
                .contains("data:image/png;base64,", "data:video/mp4;base64,");
    }
}
