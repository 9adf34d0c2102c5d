package dev.codeloop.mcp;

import dev.codeloop.shared.base.problem.Problem;
import dev.codeloop.shared.evidence.project.Project;
import dev.codeloop.shared.evidence.view.Result;
import dev.codeloop.shared.ui.image.FittedPng;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A result's images as MCP content blocks, scaled down to what models accept. The files are not changed. */
final class ImageBlocks {
    private static final int MAX_IMAGES = 3;
    private static final int MAX_SIDE = 2000;
    private static final int MAX_BYTES = 1_500_000;

    private ImageBlocks() {}

    static List<Map<String, String>> of(Result result, Project project) {
        return result.images().stream()
                .limit(MAX_IMAGES)
                .flatMap(path -> block(project.root().resolve(path)).stream())
                .toList();
    }

    /** Empty if the file cannot be read. That is no error, since the text is complete without the image. */
    private static Optional<Map<String, String>> block(Path file) {
        try {
            var png = FittedPng.of(file, MAX_SIDE, MAX_BYTES);
            return Optional.of(Map.of(
                    "type",
                    "image",
                    "mimeType",
                    "image/png",
                    "data",
                    java.util.Base64.getEncoder().encodeToString(png)));
        } catch (Problem unreadable) {
            return Optional.empty();
        }
    }
}
