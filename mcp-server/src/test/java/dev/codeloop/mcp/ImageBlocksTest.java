package dev.codeloop.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.run.RunStatus;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.operations.design.DesignResult;
import dev.codeloop.shared.ui.image.Bitmap;
import dev.codeloop.testing.TestProject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImageBlocksTest {
    @TempDir
    Path directory;

    private TestProject pageUnlikeItsDesign(int width, int height) throws IOException {
        var project = TestProject.at(directory).write("designs/notes.txt", "").write("shots/notes.txt", "");
        ImageIO.write(
                new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB),
                "png",
                directory.resolve("designs/home.png").toFile());
        ImageIO.write(
                new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB),
                "png",
                directory.resolve("shots/home.png").toFile());
        return project;
    }

    @ParameterizedTest
    @EnumSource
    void aTallImageIsStoredWholeAndReturnedScaled(Host.Generation generation) throws IOException {
        var project = pageUnlikeItsDesign(12, 9000);
        try (var host = Host.connected(generation, Host.settings(project.root()))) {
            var result = host.call("design_compare", Map.of("screenshot_dir", "shots"));
            var stored = Host.jsonOf(result).at("/comparisons/0/side_by_side").asString();
            assertThat(Bitmap.read(project.root().resolve(stored)).size()).isEqualTo("36x9000");
            assertThat(result.at("/content/1/mimeType").asString()).isEqualTo("image/png");
            assertThat(Bitmap.decode(Base64.getDecoder()
                                    .decode(result.at("/content/1/data").asString()))
                            .size())
                    .isEqualTo("8x2000");
        }
    }

    @Test
    void anImageTakesNothingFromTheText() throws IOException {
        var noise = new BufferedImage(100, 100, BufferedImage.TYPE_INT_RGB);
        noise.setRGB(0, 0, 100, 100, new java.util.Random(1).ints(10_000).toArray(), 0, 100);
        ImageIO.write(noise, "png", directory.resolve("noise.png").toFile());
        var comparisons = Stream.of("missing.png", "noise.png")
                .map(file -> new DesignResult.Comparison("home", "home.png", 0, false, file, null))
                .toList();
        var answer = ToolResult.of(
                new DesignResult(null, RunStatus.FAIL, "unlike", 0.85, comparisons, comparisons.size(), List.of(), 0),
                Project.at(directory));
        assertThat(answer.text()).contains("missing.png", "noise.png");
        assertThat(answer.images())
                .singleElement()
                .satisfies(image -> assertThat(image.get("data")).hasSizeGreaterThan(Result.BYTE_LIMIT));
    }
}
