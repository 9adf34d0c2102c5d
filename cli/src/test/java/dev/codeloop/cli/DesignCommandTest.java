package dev.codeloop.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.base.json.Json;
import dev.codeloop.shared.base.json.Schemas;
import dev.codeloop.shared.operations.design.DesignResult;
import dev.codeloop.shared.operations.design.DesignSpecResult;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.testing.TestProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DesignCommandTest {
    private static final int BLUE = 0x5291dd;
    private static final String GATE = "design_compare_evidence";

    @TempDir
    Path folder;

    private static Terminal withFigma(TestProject project, FigmaMock figma, String token, String... arguments) {
        return Terminal.run(project, false, Map.of("FIGMA_API_URL", figma.address(), "FIGMA_TOKEN", token), arguments);
    }

    @Test
    void scoresAtAnyScaleWorstFirstAndGivesABlankPageNothing() throws IOException {
        var project = TestProject.at(folder)
                .write("designs/Cart@3x.png", ScreenRuns.page(BLUE, 3))
                .write("designs/home.png", ScreenRuns.page(BLUE, 2))
                .write("shots/cart@desktop.png", ScreenRuns.page(BLUE, 1))
                .write("shots/home.png", ScreenRuns.page(0xFFFFFF, 1));
        var compared = Terminal.run(project, "design", "compare", "--screenshot-dir", "shots", "--json");
        SchemasTest.assertValid("design-compare", Schemas.ofOutput(DesignResult.class), compared.json());
        var result = Json.mapper().treeToValue(compared.json(), DesignResult.class);
        assertThat(compared.exit()).isEqualTo(1);
        assertThat(result.comparisons())
                .map(each -> each.screen() + " " + each.score())
                .containsExactly("home 0.0", "cart@desktop 1.0");
        assertThat(result.images())
                .map(path -> Bitmap.read(project.root().resolve(path)).size())
                .containsExactly("252x80");
        assertThat(Terminal.run(project, "design", "compare", "--screenshot-dir", "shots", "--screen", "cart")
                        .exit())
                .isZero();
        assertThat(Terminal.run(project.delete("shots/home.png"), "design", "compare", "--screenshot-dir", "shots")
                        .exit())
                .isEqualTo(3);
        assertThat(Terminal.run(project, "design", "compare", "--screenshot-dir", "..")
                        .err())
                .contains("not in the project");
    }

    @Test
    void theGateHoldsEveryDesignToTheBasesThreshold() throws IOException {
        var project = ScreenRuns.project(folder, "")
                .write("designs/home.png", ScreenRuns.page(BLUE, 2))
                .commit();
        Terminal.run(project, "verify");
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("not_applicable");
        ScreenRuns.verify(project, Map.of("cart@desktop", BLUE));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("unmeasured: the run has no screen for the design home");
        ScreenRuns.verify(project, Map.of("home@desktop", BLUE, "home@dark", 0));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("pass");
        ScreenRuns.verify(
                ScreenRuns.project(folder, "\"design_compare\": {\"threshold\": 0}"), Map.of("home@desktop", 0xFF0000));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("fail").contains("below 0.85");
        project.delete("designs/home.png").write("designs/old/home.png", ScreenRuns.page(BLUE, 2));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("fail");
        assertThat(ScreenRuns.gate(project.write("designs/home.png", "text"), GATE))
                .startsWith("unmeasured")
                .contains("not an image");
    }

    @Test
    void fetchesTheFramesNamedAfterScreensAndKeepsThemForTheGate() throws IOException {
        var project = ScreenRuns.project(
                        folder,
                        "\"design_compare\": {\"figma_file\": \"https://www.figma.com/design/Shop1/Shop?node-id=1-4\"}")
                .commit();
        ScreenRuns.verify(project, Map.of("home@desktop", BLUE));
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("unmeasured: no Figma frame");
        try (var figma = new FigmaMock(ScreenRuns.page(BLUE, 2))) {
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "compare")
                            .out())
                    .startsWith("pass  1.00  home@desktop");
            assertThat(figma.requests)
                    .containsExactly(
                            "/v1/files/Shop1?depth=3 *", "/v1/images/Shop1?format=png&ids=1%3A4 *", "/rendered.png");
            figma.renders = false;
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "compare")
                            .err())
                    .contains("could not render the frame home-desktop");
        }
        assertThat(ScreenRuns.gate(project, GATE)).startsWith("pass");
    }

    @Test
    void writesTokensAndExplainsEachRefusal() throws IOException {
        var project = TestProject.at(folder.resolve("project"));
        try (var figma = new FigmaMock(new byte[0])) {
            SchemasTest.assertValid(
                    "design-spec",
                    Schemas.ofOutput(DesignSpecResult.class),
                    withFigma(project, figma, FigmaMock.TOKEN, "design", "spec", "Shop1", "--json")
                            .json());
            assertThat(Json.mapper().readTree(project.read("designs/figma-tokens.json")))
                    .isEqualTo(Json.mapper().readTree("""
                    {"colors": {"brand-primary": "#5291dd", "color-00000080": "#00000080"}, "spacing": [8.0, 24.0],
                     "typography": {"heading": {"font_family": "Inter", "font_weight": 700, "font_size": 32.0, "line_height": 38.73, "letter_spacing": 0.0, "italic": false}}}"""));
            assertThat(withFigma(project, figma, "figd_old", "design", "spec", "Shop1")
                            .err())
                    .contains("403", "expired")
                    .doesNotContain("figd_old");
            assertThat(withFigma(project, figma, "", "design", "spec", "Shop1").err())
                    .contains("FIGMA_TOKEN does not hold");
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "spec", "Other")
                            .err())
                    .contains("404");
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "spec", "Busy")
                            .err())
                    .contains("in 42 s");
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "spec", "../me")
                            .err())
                    .contains("no Figma file");
            assertThat(withFigma(project, figma, FigmaMock.TOKEN, "design", "spec", "Shop1", "--design-dir", "..")
                            .err())
                    .contains("not in the project");
        }
    }
}
