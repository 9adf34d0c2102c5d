package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.export.MarkdownReport;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStore;
import dev.codeloop.testing.NeedsToolchain;
import dev.codeloop.testing.Scripted;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MarkdownReportTest {
    @TempDir
    Path folder;

    private static String report(TestProject project) {
        return MarkdownReport.of(new RunStore(new Project(project.root())).find(null, any -> true));
    }

    @Test
    void aRunThatWasNotGatedClaimsNoPass() {
        var project = Scripted.project(folder, Scripted.PASSES);
        Terminal.run(project, "verify");
        assertThat(report(project))
                .startsWith("## ❔ CodeLoop: no gate result\n\nThe checks passed")
                .contains("`codeloop gate-check`")
                .doesNotContain("✅");
    }

    @Test
    @NeedsToolchain
    void aRenamedTestIsNeitherAddedNorRemovedAndNewLinesShowTheirCoverage() {
        var project = JobFixture.cart(folder)
                .replace("test/total.test.js", "adds up", "sums")
                .replace(
                        "cart.js",
                        "export const tax",
                        "export function refund(sum) {\n  const fee = 1;\n  return sum - fee;\n}\nexport const tax")
                .write("test/zero.test.js", JobFixture.test("@team <b>zero</b>", "tax(0), 0"));
        Terminal.run(project, "verify");
        Terminal.run(project, "gate-check", "--preset", "strict");
        Snapshots.assertMatches(
                "cli/src/test/snapshots/report.md",
                report(project)
                        .replaceAll("run_\\d+_\\w{6}", "run_ID")
                        .replaceAll("`[0-9a-f]{10}`", "`COMMIT`")
                        .replaceAll("in \\d[\\d.]* m?s", "in TIME"));
    }

    @Test
    void screensThatDifferAreNamedWithTheirImages() throws IOException {
        var project = ScreenRuns.project(folder, "");
        for (var name : List.of("home", "cart"))
            project.write(ScreenRuns.BASELINES + "/" + name + "@desktop.png", ScreenRuns.page(0x5291DD, 1));
        ScreenRuns.verify(project, Map.of("home@desktop", 0x5291DD, "cart@desktop", 0xFF0000, "about@desktop", 0));
        assertThat(report(project))
                .contains(
                        "### Screens: 1 changed, 1 new, 1 the same",
                        "- `cart@desktop` changed in 300 pixels; see `files/ui-screens/",
                        "- `about@desktop` has no baseline")
                .doesNotContain("home@desktop");
    }
}
