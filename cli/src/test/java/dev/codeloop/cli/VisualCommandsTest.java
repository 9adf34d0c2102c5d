package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.evidence.run.StepId;
import dev.codeloop.shared.evidence.screen.Screens;
import dev.codeloop.shared.operations.visual.Attribution;
import dev.codeloop.shared.operations.visual.BaselineUpdate;
import dev.codeloop.shared.operations.visual.ImageDiffResult;
import dev.codeloop.shared.operations.visual.VisualReviewResult;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VisualCommandsTest {
    private static final int BLUE = 0x5291dd;
    private static final int TEAL = 0x5291aa;
    private static final String GATE = "visual_regression_threshold";
    private static final String HOME = "home@desktop";
    private static final String CART = "cart@desktop";

    @TempDir
    Path folder;

    private TestProject withBaselines() throws IOException {
        return ScreenRuns.project(folder, "")
                .write(baseline(HOME), ScreenRuns.page(BLUE, 1))
                .write(baseline(CART), ScreenRuns.page(0, 1))
                .commit();
    }

    private static String baseline(String id) {
        return ScreenRuns.BASELINES + "/" + id + ".png";
    }

    @Test
    void comparesTwoFilesWithNoProject() throws IOException {
        var files = TestProject.at(folder)
                .write("a.png", ScreenRuns.page(BLUE, 1))
                .write("b.png", ScreenRuns.page(TEAL, 1))
                .write("big.png", ScreenRuns.page(BLUE, 2))
                .write("bad.png", "text");
        var changed = Terminal.run(files, "image-diff", "a.png", "b.png", "--out", "out/diff.png", "--json");
        SchemasTest.assertValid("image-diff", Schemas.ofOutput(ImageDiffResult.class), changed.json());
        assertThat(changed.exit()).isEqualTo(1);
        assertThat(changed.json().path("regions").toString())
                .isEqualTo("[{\"x\":10,\"y\":20,\"width\":30,\"height\":10}]");
        assertThat(Bitmap.read(files.root().resolve("out/diff.png")).size()).isEqualTo("120x80");
        assertThat(Terminal.run(files, "image-diff", "a.png", "a.png")).isEqualTo(new Terminal(0, "same\n", ""));
        assertThat(Terminal.run(files, "image-diff", "a.png", "big.png").out())
                .contains("changed", "120x80 to 240x160");
        assertThat(Terminal.run(files, "image-diff", "a.png", "bad.png", "--json")
                        .json()
                        .at("/error/code")
                        .asString())
                .isEqualTo("bad_image");
        assertThat(Terminal.run(files, "image-diff", "a.png", "b.png", "--out", "./a.png")
                        .err())
                .contains("one of the images");
        assertThat(files.has(".codeloop") || files.has("artifacts")).isFalse();
    }

    @Test
    void aChangeIsShownTracedAcceptedAndListedForReview() throws IOException {
        var project = withBaselines();
        var good = ScreenRuns.verify(project, Map.of(HOME, BLUE, CART, 0));
        assertThat(ScreenRuns.gate(project, GATE)).isEqualTo("pass: 2 screens unchanged");

        project.write("site.css", "teal");
        var screens = Map.of(HOME, TEAL, CART, 0, "about@desktop", 0xFF0000);
        var first = ScreenRuns.verify(project, screens);
        ScreenRuns.verify(project.write("notes.txt", "later"), screens);
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("fail: home@desktop changed");
        var review = Terminal.run(project, "visual-review");
        assertThat(review.exit()).isEqualTo(1);
        assertThat(review.out())
                .startsWith("changed home@desktop")
                .contains("30x10 at 10,20  button#pay", "1 changed, 1 new, 1 same");
        SchemasTest.assertValid(
                "visual-review",
                Schemas.ofOutput(VisualReviewResult.class),
                Terminal.run(project, "visual-review", "--json").json());

        var traced = Terminal.run(project, "visual-attribution", "--json").json();
        SchemasTest.assertValid("visual-attribution", Schemas.ofOutput(Attribution.class), traced);
        var commit = project.git("rev-parse", "HEAD");
        assertThat(Json.mapper().treeToValue(traced, Attribution.class).changes())
                .containsExactly(
                        new Attribution.Change(HOME, first, commit, true, good, commit, 300, List.of("site.css"), 1));

        assertThat(Terminal.run(project, "update-baseline", "--screen", "home").out())
                .contains("replaced  " + baseline(HOME), "for review");
        assertThat(project.has(baseline("about@desktop"))).isFalse();
        SchemasTest.assertValid(
                "update-baseline",
                Schemas.ofOutput(BaselineUpdate.class),
                Terminal.run(project, "update-baseline", "--screen", "about@desktop", "--json")
                        .json());
        ScreenRuns.verify(project, screens);
        var gate = Terminal.run(project, "gate-check", "--json").json();
        assertThat(gate.path("passed").asBoolean()).isTrue();
        assertThat(gate.path("integrity")
                        .valueStream()
                        .map(finding -> finding.path("file").asString()))
                .containsExactly(baseline(HOME));
    }

    @Test
    void acceptsNothingStaleAlteredOrUnknown() throws IOException {
        var project = withBaselines();
        var run = ScreenRuns.verify(project, Map.of(HOME, TEAL));
        assertThat(Terminal.run(project, "update-baseline", "--screen", "hom").err())
                .contains("no screen 'hom'", HOME);
        assertThat(Terminal.run(project.write("site.css", "new"), "update-baseline")
                        .err())
                .contains("stale: site.css changed");
        project.delete("site.css")
                .write("artifacts/runs/" + run + "/" + Screens.FOLDER + "/" + HOME + ".png", ScreenRuns.page(0, 1));
        assertThat(Terminal.run(project, "update-baseline").err()).contains("changed after the run");
        assertThat(project.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void droppingAUrlOrABaselineDoesNotPassButRemovingAScreenDoes() throws IOException {
        var project = withBaselines();
        ScreenRuns.verify(project, Map.of(CART, 0));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("unmeasured: the run has no capture of home@desktop");
        ScreenRuns.verify(project.delete(baseline(HOME)), Map.of(HOME, TEAL, CART, 0));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("unmeasured: the run had no baseline for home@desktop");
        ScreenRuns.verify(project, Map.of(CART, 0));
        assertThat(ScreenRuns.gate(project, GATE)).isEqualTo("pass: 1 screen unchanged; removed: home@desktop");
        assertThat(Terminal.run(project, "gate-check").out()).contains("the snapshot was deleted");
        ScreenRuns.verify(
                project.write(".codeloop/baselines/other/" + HOME + ".png", ScreenRuns.page(BLUE, 1)), Map.of(CART, 0));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("unmeasured");
    }

    @Test
    void anotherPlatformsBaselinesAreNamedAndDoNotBlock() throws IOException {
        var project = ScreenRuns.project(folder, "")
                .write(".codeloop/baselines/other/" + HOME + ".png", ScreenRuns.page(BLUE, 1))
                .commit();
        ScreenRuns.verify(project, Map.of(HOME, TEAL));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("not_applicable: there are baselines only for other");
        assertThat(Terminal.run(project, "gate-check").exit()).isZero();
    }

    @Test
    void aUiOwesScreensAndFlowsThoughTheChangeDropsItsConfiguration() throws IOException {
        ScreenRuns.project(folder, "\"screenshots\": {\"urls\": [\"/\"]}").commit();
        var project = ScreenRuns.project(folder, "");
        ScreenRuns.verify(project, Map.of(HOME, BLUE), StepId.SCREENS.text());
        assertThat(ScreenRuns.gate(project, "workflow_enforcement")).startsWith("fail: no flow was replayed");
        assertThat(Terminal.run(project, "gate-check").exit()).isZero();
        assertThat(Terminal.run(project, "gate-check", "--preset", "strict", "--json")
                        .json()
                        .path("failing_gates")
                        .toString())
                .contains("workflow_enforcement");
        ScreenRuns.verify(project, Map.of(HOME, BLUE), StepId.SCREENS.text(), "ui:flows");
        assertThat(ScreenRuns.gate(project, "workflow_enforcement")).startsWith("pass");
        assertThat(ScreenRuns.gate(project.write("site.css", "new"), "workflow_enforcement"))
                .startsWith("unmeasured");
    }
}
